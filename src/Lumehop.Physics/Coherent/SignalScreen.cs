using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>How far a screen stays on the safe side.</summary>
/// <param name="GuardDb">What a channel must have to spare.</param>
/// <param name="NliShare">The share of a full load's interference between channels that counts.</param>
internal readonly record struct Caution(double GuardDb, double NliShare)
{
    public static Caution Default => new(GuardDb: 0.01, NliShare: 1);
}

/// <summary>The planners' fast estimate for one signal: the slots on which a route works, and additive bounds on its quality.</summary>
internal sealed class SignalScreen
{
    private readonly Signal _signal;
    private readonly DesignedNetwork _design;
    private readonly NoiseTables _tables;
    private readonly Lazy<NoiseTables[]> _lightest;
    private readonly double _neededDb;
    private readonly double _guardDb;
    private readonly double _txNoise;
    private readonly Lazy<QualityModel> _worst;
    private Lazy<QualityModel> _best;
    private Lazy<bool[]?>? _required;

    public SignalScreen(Signal signal, Caution caution, ChannelLoad load, DesignedNetwork design, Func<LoadAssumption, NoiseTables> tables)
    {
        (_signal, _design, _tables) = (signal, design, tables(new LoadAssumption(caution.NliShare)));
        _neededDb = signal.Mode.RequiredOsnrDb + design.Equipment.MarginDb + caution.GuardDb;
        _guardDb = caution.GuardDb;
        _txNoise = Decibel.ToLinear(-signal.Mode.TxOsnrDb);
        LoadAssumption[] lightest = load == ChannelLoad.Full ? [new(CrossShare: 1)] : [new(0), new(0, Saturates: false)];
        _lightest = new(() => [.. lightest.Select(tables)]);
        _best = new(() => BoundingModel.Optimistic(design, signal.Mode, _lightest.Value));
        _worst = new(() => BoundingModel.Pessimistic(design, signal.Mode, _tables, caution.GuardDb));
    }

    /// <summary>Passes whatever could work on some channel, under the problem's load.</summary>
    public QualityModel Best => _best.Value;

    /// <summary>Passes only what works on every channel that the signal can take.</summary>
    public QualityModel Worst => _worst.Value;

    /// <summary>Passes whatever could work on a channel that starts at one of the marked slots.</summary>
    public BoundingModel BestOn(bool[]? starts) =>
        BoundingModel.Optimistic(_design, _signal.Mode, _lightest.Value, _required?.Value ?? starts);

    /// <summary>Passes about what this screen passes on the best of the marked slots, with a further guard.</summary>
    public BoundingModel LikelyOn(bool[]? starts, double guardDb) =>
        BoundingModel.Likely(_design, _signal.Mode, _tables, _required?.Value ?? starts, _guardDb + guardDb);

    /// <summary>A copy whose optimistic models count on one slot that every route must pass, whichever its lightpath takes.</summary>
    /// <param name="slot">Marks that slot, or gives null if it knows none.</param>
    public SignalScreen Requiring(Func<bool[]?> slot)
    {
        SignalScreen copy = (SignalScreen)MemberwiseClone();
        copy._required = new(slot);
        copy._best = new(() => copy.BestOn(starts: null));
        return copy;
    }

    /// <summary>By a carrier's first slot: its noise over that of the best slot, as a mean over the sections that pass it.</summary>
    public double[] NoiseBySlot()
    {
        (double[] sums, int[] counts) = (new double[_design.Band.Slots], new int[_design.Band.Slots]);
        foreach (int[] section in _design.Sections)
        {
            NoiseTable table = _lightest.Value[0].Levelled(section[0])[^1];
            float[] noise = [.. table.Ase.Zip(table.Nli, (ase, nli) => ase + nli)];
            float least = noise.Min();
            for (int slot = 0; slot < sums.Length; slot++)
            {
                if (float.IsFinite(noise[slot]) && least > 0)
                    (sums[slot], counts[slot]) = (sums[slot] + (noise[slot] / least), counts[slot] + 1);
            }
        }

        return [.. sums.Zip(counts, (sum, count) => count > 0 ? sum / count : double.PositiveInfinity)];
    }

    /// <summary>Works out the tables behind <see cref="Best"/> and <see cref="Worst"/> in parallel, up to a cancellation.</summary>
    public void PrepareTables(CancellationToken cancellation)
    {
        // Each error is kept by its section, so that the same one is reported whatever the order of the threads.
        ModelException?[] errors = new ModelException?[_design.Sections.Count];
        Parallel.For(0, errors.Length, (index, loop) =>
        {
            try
            {
                if (!cancellation.IsCancellationRequested)
                    PrepareSection(_design.Sections[index][0]);
            }
            catch (ModelException error)
            {
                errors[index] = error;
                loop.Break();
            }
        });
        if (errors.FirstOrDefault(error => error is not null) is { } first)
            throw first;
    }

    /// <summary>Clears the bit of each first slot, from 0, at which one direction of a route fails or the signal does not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepPassing(ReadOnlySpan<int> fibres, Span<ulong> starts)
    {
        Span<float> noise = stackalloc float[ChannelVectors.Padded(_design.Band.Slots)];
        if (!TrySumTables(fibres, noise))
            PropagateWholeRoute(fibres, noise);
        Span<ulong> passing = stackalloc ulong[(noise.Length + 63) / 64];
        MarkPassing(fibres, noise, passing);
        for (int carrier = 0; carrier < _signal.Carriers; carrier++)
        {
            (int words, int bits) = Math.DivRem(carrier * _tables.Load.SlotsPerCarrier, 64);
            for (int word = 0, at = words; word < starts.Length; word++, at++)
            {
                ulong low = at < passing.Length ? passing[at] >> bits : 0;
                ulong high = bits > 0 && at + 1 < passing.Length ? passing[at + 1] << (64 - bits) : 0;
                starts[word] &= low | high;
            }
        }
    }

    private void PrepareSection(int first)
    {
        foreach (NoiseTables tables in _lightest.Value.Append(_tables))
            tables.Levelled(first);
        _tables.Added(first);
        _lightest.Value[0].Added(first);
    }

    /// <summary>
    /// Fails where a section does not start at its nominal power, so that its table does not hold, and where some channel may be too
    /// weak for the receiver.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySumTables(ReadOnlySpan<int> fibres, Span<float> noise)
    {
        Span<Vector256<float>> sums = MemoryMarshal.Cast<float, Vector256<float>>(noise);
        NoiseTable? table = null;
        bool isTotal = _design.Equipment.NliPower == NliPower.Total;
        for (int first = 0, last; first < fibres.Length; first = last + 1)
        {
            int fibre = fibres[first];
            if (table is not null && !CanLevel(table, fibres[first - 1], fibre))
                return false;
            last = first;
            while (last + 1 < fibres.Length && _design.Next(fibres[last]) == fibres[last + 1])
                last++;
            table = (first == 0 ? _tables.Added(fibre) : _tables.Levelled(fibre))[last - first];
            ReadOnlySpan<Vector256<float>> ase = MemoryMarshal.Cast<float, Vector256<float>>(table.Ase);
            ReadOnlySpan<Vector256<float>> nli = MemoryMarshal.Cast<float, Vector256<float>>(table.Nli);
            for (int lane = 0; lane < sums.Length; lane++)
            {
                // A ROADM levels signal and noise together, so the signal enters weaker by this factor. Under total power the
                // interference does not fall with it, and so the factors of the sections multiply.
                Vector256<float> droop = Vector256<float>.One + sums[lane];
                sums[lane] += (ase[lane] * droop) + (isTotal ? nli[lane] * droop : nli[lane] / (droop * droop));
            }
        }

        return table is null
            || ReceiverPower.IsSure(_signal.Mode, _tables.Load.Template, _design.RoadmBetween(fibres[^1], -1), table.LeastWatts);
    }

    /// <summary>Whether a ROADM lies between two fibres, and every channel arrives strong enough for it to reach its target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanLevel(NoiseTable arriving, int from, int to) =>
        arriving.LeastWatts >= _design.RoadmBetween(from, to)?.Most.Loss * _tables.NominalWatts(to);

    private void PropagateWholeRoute(ReadOnlySpan<int> fibres, Span<float> noise)
    {
        noise.Fill(float.PositiveInfinity);
        double leastWatts = ReceiverPower.LeastWatts(_signal.Mode);
        for (int shift = 0; shift < _tables.Load.SlotsPerCarrier; shift++)
        {
            SpectralInformation light = _tables.Launch(shift, fibres);
            if (light.Comb.Count > 0)
                _design.Propagate(fibres, light);
            for (int i = 0; i < light.Comb.Count; i++)
            {
                double noiseWatts = light.Ase[i] + light.Nli[i];
                if (light.Signal[i] + noiseWatts >= leastWatts)
                    noise[_tables.Load.SlotOf(light.Comb.Carriers[i])] = (float)(noiseWatts / light.Signal[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkPassing(ReadOnlySpan<int> fibres, Span<float> noise, Span<ulong> passing)
    {
        (LinearImpairments sum, double endNoise) = (default, _txNoise);
        for (int hop = 0; hop <= fibres.Length; hop++)
        {
            int fibre = hop < fibres.Length ? fibres[hop] : -1;
            if (_design.RoadmBetween(hop == 0 ? -1 : fibres[hop - 1], fibre) is { } roadm)
                (sum, endNoise) = (sum + LinearImpairments.Of(roadm.Most), endNoise + roadm.Most.Noise);
            if (fibre >= 0)
                sum += _design.ImpairmentsOf(fibre);
        }

        TransceiverMode mode = _signal.Mode;
        double neededDb = _neededDb + (_design.RoadmsCrossed(fibres) * _design.Equipment.FilterPenaltyDb)
            + Penalty.At(mode.PmdPenalties, Math.Sqrt(sum.PmdSquared)) + Penalty.At(mode.PdlPenalties, Math.Sqrt(sum.PdlSquared));
        bool varies = sum.CdSlopePsPerNm2 != 0 && !mode.CdPenalties.IsEmpty;
        Span<Vector256<float>> lanes = MemoryMarshal.Cast<float, Vector256<float>>(noise);
        float limit = 0;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            if (lane == 0 || varies)
            {
                // With a dispersion slope, the eight slots of a lane share the worst of their penalties.
                double one = sum.CdAt(_tables.Load.CentreGhz(8 * lane));
                double other = sum.CdAt(_tables.Load.CentreGhz((8 * lane) + 7));
                double penaltyDb = Penalty.MostBetween(mode.CdPenalties, Math.Min(one, other), Math.Max(one, other));
                limit = (float)((Decibel.ToLinear(-neededDb - penaltyDb) - endNoise) * mode.BaudGbd / ChannelFigures.ReferenceGhz);
            }

            ulong belowLimit = Vector256.LessThan(lanes[lane], Vector256.Create(limit)).ExtractMostSignificantBits();
            passing[lane / 8] |= belowLimit << (lane % 8 * 8);
        }
    }
}
