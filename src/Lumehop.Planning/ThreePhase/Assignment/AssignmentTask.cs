using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Assignment;

/// <summary>What phase 2 is asked to do.</summary>
public sealed record AssignmentTask
{
    internal AssignmentTask(Problem problem, QualityModel quality, int wavelengths, ImmutableArray<ImmutableArray<Leg>> connections) =>
        (Problem, Quality, Wavelengths, Connections) = (problem, quality, wavelengths, connections);

    public Problem Problem { get; }

    /// <summary>Channels in each fibre.</summary>
    public int Wavelengths { get; internal init; }

    /// <summary>The legs of each connection. A connection is served only if all its legs are.</summary>
    public ImmutableArray<ImmutableArray<Leg>> Connections { get; }

    /// <summary>Lightpaths that must stay as they are, and stay good enough.</summary>
    public ImmutableArray<LitRoute> Established { get; internal init; } = [];

    public long Seed { get; internal init; } = 1;

    /// <summary>How many moves a search may make. Null leaves that to the method.</summary>
    public long? Iterations { get; internal init; }

    internal QualityModel Quality { get; }

    /// <summary>Stops even the steps that a first plan needs. See <see cref="Deadline.Abort"/>.</summary>
    internal CancellationToken Abort { get; init; }

    /// <summary>On the flexible grid, the formats of each connection.</summary>
    internal IReadOnlyList<ModeSet>? ModeSets { get; init; }
}
