namespace Lumehop.Model;

/// <summary>A kind of ROADM.</summary>
public sealed record RoadmType
{
    public string Name { get; init => field = Require.Text(value, nameof(Name)); } = "default";

    public PowerTarget Target { get; init; } = new();

    /// <summary>In 12.5 GHz, for adding and dropping together.</summary>
    public double AddDropOsnrDb { get; init => field = Require.Between(value, 0, 1000); } = 38;

    public double PmdPs { get; init => field = Require.Between(value, 0, 1000); }

    public double PdlDb { get; init => field = Require.Between(value, 0, 100); }

    /// <summary>The amplifier types that auto-design may put directly after it. Empty allows all.</summary>
    public ImmutableArray<string> Boosters { get; init; } = [];

    /// <summary>The amplifier types that auto-design may put directly before it. Empty allows all.</summary>
    public ImmutableArray<string> Preamps { get; init; } = [];

    /// <summary>Figures for single paths through it. The first id of each kind of path is that kind's default.</summary>
    public ImmutableArray<PathImpairment> Impairments { get; init; } = [];
}

public enum PowerTargetUnit
{
    Dbm,

    /// <summary>A density, which is multiplied by the symbol rate.</summary>
    MwPerGbd,

    /// <summary>A density, which is multiplied by the carrier's spacing.</summary>
    MwPerSlotGhz,
}

/// <summary>The power to which a ROADM levels each carrier.</summary>
public sealed record PowerTarget
{
    public double Value { get; init => field = Require.Between(value, -100, 100); } = -20;

    public PowerTargetUnit Unit { get; init; }

    internal double Watts(double baudGbd, double spacingGhz) => 1e-3 * Unit switch
    {
        PowerTargetUnit.MwPerGbd => Value * baudGbd,
        PowerTargetUnit.MwPerSlotGhz => Value * spacingGhz,
        _ => Math.Pow(10, Value / 10),
    };
}

public enum RoadmPath
{
    Express,
    Add,
    Drop,
}

/// <summary>
/// One path through a ROADM in one frequency range. The ranges of a path share its id. A null figure leaves the ROADM's own.
/// </summary>
public sealed record PathImpairment
{
    public int Id { get; init; }

    public RoadmPath Path { get; init; }

    public double MinThz { get; init => field = Require.NotNegative(value); }

    public double MaxThz { get; init => field = Require.NotNegative(value); } = 1000;

    /// <summary>The insertion loss, which comes before levelling.</summary>
    public double LossDb { get; init => field = Require.Between(value, 0, 100); }

    public double? PmdPs { get; init => field = value is { } ps ? Require.Between(ps, 0, 1000) : null; }

    public double? PdlDb { get; init => field = value is { } db ? Require.Between(db, 0, 100) : null; }

    /// <summary>In 12.5 GHz, for this path alone.</summary>
    public double? OsnrDb { get; init => field = value is { } db ? Require.Between(db, 0, 1000) : null; }
}
