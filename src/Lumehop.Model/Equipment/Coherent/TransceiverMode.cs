namespace Lumehop.Model;

/// <summary>One way to run a transceiver. Every OSNR is in 12.5 GHz.</summary>
public sealed record TransceiverMode
{
    public required string Name { get; init => field = Require.Text(value, nameof(Name)); }

    public required double Gbps { get; init => field = Require.Between(value, 0.1, 100_000); }

    public required double BaudGbd { get; init => field = Require.Between(value, 1, 1000); }

    /// <summary>The least distance between carriers.</summary>
    public required double SpacingGhz { get; init => field = Require.Between(value, 1, 2000); }

    public required double RequiredOsnrDb { get; init => field = Require.Between(value, -50, 100); }

    public double TxOsnrDb { get; init => field = Require.Between(value, 0, 1000); } = 40;

    /// <summary>The least power of one carrier, with its noise, at the receiver. Null sets no limit.</summary>
    public double? RxMinDbm { get; init => field = value is { } dbm ? Require.Between(dbm, -100, 30) : null; }

    /// <summary>Null takes the part's price.</summary>
    public double? Price { get; init => field = value is { } price ? Require.Between(price, 0, 1e15) : null; }

    /// <summary>What a ROADM adds to its target for this mode.</summary>
    public double OffsetDb { get; init => field = Require.Between(value, -30, 30); }

    /// <summary>By chromatic dispersion in ps/nm. Outside a list of penalties the mode fails; an empty list costs nothing.</summary>
    public ImmutableArray<PenaltyPoint> CdPenalties { get; init => field = Sorted(value); } = [];

    /// <summary>By PMD in ps.</summary>
    public ImmutableArray<PenaltyPoint> PmdPenalties { get; init => field = Sorted(value); } = [];

    /// <summary>By PDL in dB.</summary>
    public ImmutableArray<PenaltyPoint> PdlPenalties { get; init => field = Sorted(value); } = [];

    private static ImmutableArray<PenaltyPoint> Sorted(ImmutableArray<PenaltyPoint> points) => [.. points.OrderBy(point => point.Value)];
}

/// <summary>What an amount of one impairment costs a mode.</summary>
public sealed record PenaltyPoint(double Value, double PenaltyDb)
{
    public double Value { get; } = Require.Finite(Value);

    public double PenaltyDb { get; } = Require.Between(PenaltyDb, 0, 1000);
}
