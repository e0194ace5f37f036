using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// Sets of slots that each get capacity rows of their own. Class 0 is all that is offered. Each band has a class, and in it nested
/// classes of ever better slots, numbered in a row. A lightpath's level is the best class that holds all its slots, and one that
/// works only at a high level competes for that part of its band.
/// </summary>
internal sealed class QualityClasses
{
    // Noise changes fastest at a band's edges, so the best classes are the smallest.
    private static readonly double[] SharesOfBand = [0.6, 0.32, 0.16, 0.07, 0.035];

    private readonly PhysicalLayer _physical;
    private readonly List<SlotClass> _classes = [];

    /// <param name="signals">The first of these that works in a band ranks its slots. With none it has one class.</param>
    public QualityClasses(PhysicalLayer physical, int slots, Signal[] signals)
    {
        (_physical, ClassOf) = (physical, new int[slots]);
        int[] all = [.. Enumerable.Range(0, slots)];
        int[][] bands = [.. physical.Bands.Select(band => all.Where(slot => slot >= band.First - 1 && slot < band.Last).ToArray())];
        if (bands.Length > 1)
            _classes.Add(new SlotClass(all, slots, Parent: -1));
        Bands = bands.Length > 1 ? [.. bands.Select(band => AddBand(band, signals, parent: 0))] : [AddBand(all, signals, parent: -1)];
    }

    public int Count => _classes.Count;

    /// <summary>By band: its levels, from the whole band to its best class.</summary>
    public int[][] Bands { get; }

    /// <summary>By slot: the best class that holds it.</summary>
    public int[] ClassOf { get; }

    /// <summary>The half slots at the ends of the spectrum, and of bands inside it, count as one more each.</summary>
    private int HalvesIn(int level) => Bands.Length > 1
        ? Bands.Count(band => level == 0 || band[0] == level)
        : level == 0 && _physical.Band is { } band ? band.Room - band.Slots : 0;

    /// <summary>The next larger class, or −1.</summary>
    public int ParentOf(int level) => _classes[level].Parent;

    public int SlotsIn(int level) => _classes[level].Size + HalvesIn(level);

    /// <summary>By first slot: whether a channel of this width lies in the level's band there, and has at most this level.</summary>
    /// <param name="depth">The share of the level's own slots, the best first, to count as if they were of the next.</param>
    public bool[] StartsUpTo(int level, int width, double depth)
    {
        (int[] bestFirst, int size, _) = _classes[level];
        int next = level + 1 < Count && ParentOf(level + 1) == level ? _classes[level + 1].Size : 0;
        (bool[] isInBand, bool[] isPoor) = (new bool[ClassOf.Length + width], new bool[ClassOf.Length + width]);
        foreach ((int rank, int slot) in bestFirst.Index())
            (isInBand[slot], isPoor[slot]) = (true, rank >= (int)double.Lerp(next, size - 1, depth));
        bool Counts(int start) => isInBand[start] && isInBand[start + width - 1] && isPoor.AsSpan(start, width).Contains(true);
        return [.. Enumerable.Range(0, ClassOf.Length).Select(Counts)];
    }

    /// <summary>By class and fibre: the slots that are lit, and neither barred nor taken by a live circuit.</summary>
    public int[][] FreeSlots(LiveCircuits live)
    {
        List<(int Fibre, SlotRange Slots)> taken = [.. _physical.BarredByUser];
        int[][] free = [.. Enumerable.Range(0, Count).Select(level => Enumerable.Repeat(SlotsIn(level), _physical.FibreCount).ToArray())];
        void Change(int slot, int fibre, int by)
        {
            for (int level = ClassOf[slot]; level >= 0; level = ParentOf(level))
                free[level][fibre] += by;
        }

        foreach (RoutedLightpath lit in live.Lightpaths)
        {
            foreach (int fibre in lit.Route.Fibres.SelectMany(BothWays))
            {
                taken.Add((fibre, lit.Slots));

                // The half slots beside a live channel with odd edges can be used too.
                if (lit.GivenChannel?.M < lit.Slots.Width)
                    Change(Math.Clamp(lit.Slots.First - 1, 0, ClassOf.Length - 1), fibre, by: 1);
            }
        }

        var dark = taken.SelectMany(pair => Enumerable.Range(pair.Slots.First - 1, pair.Slots.Width), (pair, slot) => (pair.Fibre, slot));
        foreach ((int fibre, int slot) in dark.Distinct().Where(pair => pair.slot >= 0 && pair.slot < ClassOf.Length))
            Change(slot, fibre, by: -1);
        return free;
    }

    private int[] AddBand(int[] slots, Signal[] signals, int parent)
    {
        (int[] bestFirst, int width) = Rank(slots, signals);
        int first = Count;
        foreach (int size in SharesOfBand.Select(share => (int)(share * slots.Length)).Where(size => size >= width).Prepend(slots.Length))
        {
            foreach (int slot in bestFirst.Take(size))
                ClassOf[slot] = Count;
            _classes.Add(new SlotClass(bestFirst, size, Count == first ? parent : Count - 1));
        }

        return [.. Enumerable.Range(first, Count - first)];
    }

    /// <summary>A band's slots from the least noisy, and the width of the signal that ranked them.</summary>
    private (int[] BestFirst, int Width) Rank(int[] slots, Signal[] signals)
    {
        foreach (Signal signal in signals.Where(signal => signal.SlotsPerCarrier <= slots.Length))
        {
            double[] byStart = ((CoherentModel)_physical.Quality).Screen(signal, Caution.Default).NoiseBySlot();
            int width = signal.SlotsPerCarrier;
            double NoiseAt(int slot) => byStart[Math.Clamp(slot - (width / 2), slots[0], slots[^width])];
            if (slots.Any(slot => double.IsFinite(NoiseAt(slot))))
                return ([.. slots.OrderBy(NoiseAt)], width);
        }

        return (slots, int.MaxValue);
    }

    private int[] BothWays(int fibre) => _physical.Duplex && _physical.Reverse[fibre] >= 0 ? [fibre, _physical.Reverse[fibre]] : [fibre];

    /// <summary>The best slots of a band.</summary>
    private sealed record SlotClass(int[] BestFirst, int Size, int Parent);
}
