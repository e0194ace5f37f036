using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop;

/// <summary>A problem, and what its user should know about how it was read.</summary>
public sealed record LoadedProblem(Problem Problem)
{
    /// <summary>What looked odd in the input, or was ignored.</summary>
    public ImmutableArray<InputError> Warnings { get; init; } = [];

    /// <summary>Each default that shaped the problem, in words, with the option that changes it.</summary>
    public ImmutableArray<string> Defaults { get; init; } = [];

    /// <summary>The objectives that the kind of file implies: wavelengths for min-RWA. Empty leaves the order to the planner.</summary>
    public ImmutableArray<Objective> Minimize { get; init; } = [];

    /// <summary>The live network before any change, as the checker scores it. Null unless a file gave one.</summary>
    internal Lazy<Plan>? Existing { get; init; }

    /// <summary>The options, with <see cref="Minimize"/> filled in if they ask for the joint search and state no order.</summary>
    public PlanOptions WithDefaults(PlanOptions? options = null)
    {
        options ??= new PlanOptions();
        return options.IsJoint && options.Minimize.IsEmpty ? options with { Minimize = Minimize } : options;
    }
}
