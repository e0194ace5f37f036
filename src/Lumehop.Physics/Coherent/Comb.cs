using System.Collections.Concurrent;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>One channel as its transmitter sends it.</summary>
/// <param name="OffsetDb">What ROADMs add to their target for it.</param>
internal sealed record Carrier(double Ghz, double BaudGbd, double SpacingGhz, double PowerDbm, double TxOsnrDb, double OffsetDb = 0)
{
    public double Thz => Ghz / 1000;

    /// <summary>The distance from 1550 nm, where fibres' figures hold.</summary>
    public double DetuningNm => (PhysicalConstants.LightMPerS / Ghz) - FibreProperties.ReferenceNm;

    public bool FitsIn(double minGhz, double maxGhz) => Ghz - (SpacingGhz / 2) >= minGhz - 1e-3 && Ghz + (SpacingGhz / 2) <= maxGhz + 1e-3;
}

/// <summary>The carriers that share a fibre, by rising frequency, with all that follows from them and not from their powers.</summary>
internal sealed class Comb
{
    // Full tables of weights are large, and a network may have other fibre properties on each link.
    private const int MostFullTables = 32;

    private readonly ConcurrentDictionary<FibreProperties, NliWeights> _weights = new();
    private readonly ConcurrentDictionary<NoiseFigure, double[]> _quantumNoise = new();
    private readonly ConcurrentDictionary<NoiseFigure, GainShape> _gainShapes = new();
    private readonly ConcurrentDictionary<FibreType, ProfileWeights> _profileWeights = new();
    private readonly ConcurrentDictionary<(FibreType, ImmutableArray<RamanPump>), RamanCoupling> _couplings = new();

    public Comb(IEnumerable<Carrier> carriers)
    {
        Carriers = [.. carriers];
        Width = ChannelVectors.Padded(Count);
        (DetuningNm, TxWatts, TxNoise, Offsets) = (new double[Width], new double[Width], new double[Width], new double[Width]);
        IsRegular = true;
        for (int i = 0; i < Count; i++)
        {
            Carrier carrier = Carriers[i];
            DetuningNm[i] = carrier.DetuningNm;
            TxWatts[i] = Decibel.DbmToWatts(carrier.PowerDbm);
            TxNoise[i] = Decibel.ToLinear(-carrier.TxOsnrDb);
            Offsets[i] = Decibel.ToLinear(carrier.OffsetDb);
            OccupiedGhz += carrier.SpacingGhz;
            IsRegular &= i == 0 || (carrier.BaudGbd == Carriers[0].BaudGbd && Math.Abs(GapGhz(i) - GapGhz(1)) < 1e-6);
        }
    }

    public Carrier[] Carriers { get; }

    public int Count => Carriers.Length;

    /// <summary>The length of each array of figures by channel.</summary>
    public int Width { get; }

    /// <summary>Whether the carriers are evenly spaced and of one symbol rate.</summary>
    public bool IsRegular { get; }

    public double OccupiedGhz { get; }

    /// <summary>What fills a section's other lit bands beside this comb. Null leaves them dark.</summary>
    public OtherBands? OtherBands { get; init; }

    /// <summary>Whether it is kept and given out again, so that results may be kept for it too.</summary>
    public bool IsShared { get; init; }

    public double[] DetuningNm { get; }

    public double[] TxWatts { get; }

    public double[] TxNoise { get; }

    public double[] Offsets { get; }

    public NliWeights WeightsIn(FibreProperties properties)
    {
        if (_weights.TryGetValue(properties, out NliWeights? known))
            return known;
        NliWeights weights = new(this, properties);
        if (weights.IsFullTable && _weights.Count >= MostFullTables)
            _weights.Clear();
        return _weights[properties] = weights;
    }

    public ProfileWeights ProfileWeightsIn(FibreProperties properties) =>
        _profileWeights.GetValueOrDefault(properties.Type) ?? Keep(_profileWeights, properties.Type, new(this, properties));

    public RamanCoupling CouplingIn(FibreProperties properties, ImmutableArray<RamanPump> pumps) =>
        _couplings.GetValueOrDefault((properties.Type, pumps)) ?? Keep(_couplings, (properties.Type, pumps), new(this, properties, pumps));

    public GainShape GainShapeOf(NoiseFigure figure) => _gainShapes.GetOrAdd(figure, static (figure, comb) => new(comb, figure), this);

    /// <summary>h·f·B of each channel in watts, times the ripple of an amplifier's noise figure.</summary>
    public double[] QuantumNoise(NoiseFigure figure) =>
        _quantumNoise.GetOrAdd(figure, static (figure, comb) => comb.ComputeQuantumNoise(figure), this);

    private static TTable Keep<TKey, TTable>(ConcurrentDictionary<TKey, TTable> tables, TKey key, TTable table)
        where TKey : notnull
    {
        if (tables.Count >= MostFullTables)
            tables.Clear();
        return tables[key] = table;
    }

    private double GapGhz(int carrier) => Carriers[carrier].Ghz - Carriers[carrier - 1].Ghz;

    private double[] ComputeQuantumNoise(NoiseFigure figure)
    {
        double[] watts = new double[Width];
        for (int i = 0; i < Count; i++)
        {
            double flatWatts = PhysicalConstants.PlanckJs * Carriers[i].Ghz * Carriers[i].BaudGbd * 1e18;
            watts[i] = flatWatts * Decibel.ToLinear(figure.RippleDb(Carriers[i].Thz));
        }

        return watts;
    }
}
