using System.Runtime.CompilerServices;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>How much of a full load's effect an estimate counts.</summary>
internal sealed record LoadAssumption(double CrossShare, bool Saturates = true);

/// <summary>The noise over the signal that a section has added by the end of one of its fibres, by a carrier's first slot.</summary>
internal sealed class NoiseTable
{
    public NoiseTable(int slots)
    {
        (Ase, Nli) = (new float[ChannelVectors.Padded(slots)], new float[ChannelVectors.Padded(slots)]);
        Array.Fill(Ase, float.PositiveInfinity);
    }

    /// <summary>Infinite where no carrier can start.</summary>
    public float[] Ase { get; }

    public float[] Nli { get; }

    /// <summary>The least power with which a channel leaves the fibre.</summary>
    public double LeastWatts { get; set; } = double.PositiveInfinity;

    public double MostWatts { get; set; }
}

/// <summary>The tables of one kind of carrier. Each section is worked out from a clean signal, when first asked for.</summary>
internal sealed class NoiseTables(DesignedNetwork design, FullLoad load, LoadAssumption view)
{
    private readonly NoiseTable[]?[] _levelled = new NoiseTable[design.Network.Fibres.Length][];
    private readonly NoiseTable[]?[] _added = new NoiseTable[design.Network.Fibres.Length][];
    private readonly double[] _nominalWatts = new double[design.Network.Fibres.Length];
    private int _computedSections;

    public FullLoad Load => load;

    /// <summary>How often the tables of a section have been computed.</summary>
    public int ComputedSections => _computedSections;

    /// <summary>The power of a carrier that enters a fibre as designed.</summary>
    public double NominalWatts(int fibre)
    {
        if (_nominalWatts[fibre] == 0)
            _nominalWatts[fibre] = ComputeNominalWatts(fibre);
        return _nominalWatts[fibre];
    }

    /// <summary>A table for each fibre from this one to the end of its section, for light that enters at the nominal power.</summary>
    public NoiseTable[] Levelled(int fibre) => _levelled[fibre] ??= Compute(fibre, fromTransmitter: false);

    /// <summary>The same for light from a transmitter, which may be too weak for the ROADM to level.</summary>
    public NoiseTable[] Added(int fibre) =>
        _added[fibre] ??= ReachesNominalPower(fibre) ? Levelled(fibre) : Compute(fibre, fromTransmitter: true);

    /// <summary>The full load that lies on whole slots, starting a number of slots into the band.</summary>
    public SpectralInformation Launch(int shift, ReadOnlySpan<int> fibres) =>
        new(load.Through(load.CentreGhz(shift), fibres, lit: 0)) { CrossShare = view.CrossShare, Saturates = view.Saturates };

    private double ComputeNominalWatts(int fibre)
    {
        if (design.RoadmBetween(-1, fibre) is { } roadm)
            return roadm.TargetWatts(load.Template) * Decibel.ToLinear(load.Template.OffsetDb);
        bool startsAtHut = design.Network.Nodes[design.Network.Fibres[fibre].From].Type == NodeType.Ila;
        return Decibel.DbmToWatts(startsAtHut ? design.Equipment.DesignLoad.PowerDbm : load.Template.PowerDbm);
    }

    private bool ReachesNominalPower(int fibre)
    {
        double addLoss = design.RoadmBetween(-1, fibre)?.Most.Loss ?? 1;
        return Decibel.DbmToWatts(load.Template.PowerDbm) / addLoss >= NominalWatts(fibre);
    }

    private NoiseTable[] Compute(int first, bool fromTransmitter)
    {
        Interlocked.Increment(ref _computedSections);
        List<int> section = [];
        for (int fibre = first; fibre >= 0; fibre = design.Next(fibre))
            section.Add(fibre);
        NoiseTable[] tables = [.. section.Select(_ => new NoiseTable(design.Band.Slots))];
        for (int shift = 0; shift < load.SlotsPerCarrier; shift++)
        {
            SpectralInformation light = Launch(shift, [.. section]);
            if (light.Comb.Count == 0)
                continue;
            RouteWalk walk = new(design, light);
            walk.Surround(first);
            if (fromTransmitter)
                design.RoadmBetween(-1, first)?.Propagate(walk.Light);
            else
                walk.Light.Signal[..walk.Light.Comb.Count].Fill(NominalWatts(first));
            for (int hop = 0; hop < tables.Length; hop++)
            {
                design.Propagate(section[hop], walk.Light);
                Record(walk.Collect(), tables[hop]);
            }
        }

        return tables;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(SpectralInformation light, NoiseTable table)
    {
        Span<double> signal = light.Signal, ase = light.Ase, nli = light.Nli;
        Carrier[] carriers = light.Comb.Carriers;
        for (int i = 0, first = load.SlotOf(carriers[0]); i < carriers.Length; i++)
        {
            int slot = first + (int)Math.Round((carriers[i].Ghz - carriers[0].Ghz) / SpectrumBand.SlotGhz);
            double watts = signal[i] + ase[i] + nli[i];
            if (!(signal[i] > 0 && double.IsFinite(watts)))
                continue;
            (table.Ase[slot], table.Nli[slot]) = ((float)(ase[i] / signal[i]), (float)(nli[i] / signal[i]));
            (table.LeastWatts, table.MostWatts) = (Math.Min(table.LeastWatts, watts), Math.Max(table.MostWatts, watts));
        }
    }
}
