using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// Nested sets of ever better slots: class 0 is all that is offered. A lightpath's level is the best class that holds all its slots.
/// One that works only at a high level competes for that part of the band, which gets a capacity row of its own.
/// </summary>
internal sealed class QualityClasses
{
    // Noise changes fastest at the band's edges, so the best classes are the smallest.
    private static readonly double[] SharesOfBand = [0.6, 0.32, 0.16, 0.07];

    private readonly PhysicalLayer _physical;
    private readonly int[] _bestFirst;

    // By class: how many of the best slots it holds.
    private readonly int[] _sizes;

    /// <param name="reference">The signal whose noise ranks the slots. With none there is one class.</param>
    public QualityClasses(PhysicalLayer physical, int slots, Signal? reference)
    {
        (_physical, _bestFirst, _sizes) = (physical, [.. Enumerable.Range(0, slots)], [slots]);
        if (reference is not null && physical.Quality is CoherentModel model)
        {
            double[] byStart = model.Screen(reference, Caution.Default).NoiseBySlot();
            int width = reference.SlotsPerCarrier;
            double NoiseAt(int slot) => byStart[Math.Clamp(slot - (width / 2), 0, Math.Max(0, byStart.Length - width))];
            _bestFirst = [.. _bestFirst.OrderBy(NoiseAt)];
            _sizes = [slots, .. SharesOfBand.Select(share => (int)(share * slots)).Where(size => size >= width)];
        }

        ClassOf = new int[slots];
        foreach ((int rank, int slot) in _bestFirst.Index())
            ClassOf[slot] = _sizes.Count(size => rank < size) - 1;
    }

    public int Count => _sizes.Length;

    /// <summary>By slot: the best class that holds it.</summary>
    public int[] ClassOf { get; }

    private int HalvesAtEnds => _physical.Band is { } band ? band.Room - band.Slots : 0;

    /// <summary>The half slots at the band's ends count as one more in class 0.</summary>
    public int SlotsIn(int level) => _sizes[level] + (level == 0 ? HalvesAtEnds : 0);

    /// <summary>By first slot: whether a channel of this width is offered there, and has at most this level.</summary>
    /// <param name="depth">The share of the level's own slots, the best first, to count as if they were of the next.</param>
    public bool[] StartsUpTo(int level, int width, double depth)
    {
        int better = (int)double.Lerp(level + 1 < Count ? _sizes[level + 1] : 0, _sizes[level] - 1, depth);
        bool[] isPoor = new bool[ClassOf.Length];
        foreach (int slot in _bestFirst.Skip(better))
            isPoor[slot] = true;
        bool Counts(int start) => start + width <= isPoor.Length && isPoor.AsSpan(start, width).Contains(true);
        return [.. Enumerable.Range(0, isPoor.Length).Select(Counts)];
    }

    /// <summary>By class and fibre: the slots that are neither barred nor taken by a live circuit.</summary>
    public int[][] FreeSlots(LiveCircuits live)
    {
        List<(int Fibre, SlotRange Slots)> taken = [.. _physical.BarredByUser];
        int[] halves = new int[_physical.FibreCount];
        foreach (RoutedLightpath lit in live.Lightpaths)
        {
            foreach (int fibre in lit.Route.Fibres.SelectMany(BothWays))
            {
                taken.Add((fibre, lit.Slots));
                halves[fibre] += lit.Slots.Width - (lit.GivenChannel?.M ?? lit.Slots.Width);
            }
        }

        ILookup<int, SlotRange> takenOn = taken.ToLookup(pair => pair.Fibre, pair => pair.Slots);
        int[][] free = [.. _sizes.Select(size => Enumerable.Repeat(size, _physical.FibreCount).ToArray())];
        for (int fibre = 0; fibre < _physical.FibreCount; fibre++)
        {
            IEnumerable<int> dark = takenOn[fibre].SelectMany(slots => Enumerable.Range(slots.First - 1, slots.Width)).Distinct();
            foreach (int slot in dark.Where(slot => slot >= 0 && slot < ClassOf.Length))
            {
                for (int level = 0; level <= ClassOf[slot]; level++)
                    free[level][fibre]--;
            }

            // The half slots at the band's ends, and beside live channels with odd edges, can be used too.
            free[0][fibre] += halves[fibre] + HalvesAtEnds;
        }

        return free;
    }

    private int[] BothWays(int fibre) => _physical.Duplex && _physical.Reverse[fibre] >= 0 ? [fibre, _physical.Reverse[fibre]] : [fibre];
}
