using System.Numerics;
using System.Runtime.CompilerServices;
using Lumehop.Planning.Instances;
using static Lumehop.Planning.Solutions.VectorMath;

namespace Lumehop.Planning.Solutions;

/// <summary>
/// Estimates the price of <see cref="EvictionFinder"/> for a whole vector of slots, with no branch on the data. It counts the
/// holders, and the neighbours that one fibre or node alone makes unbearable, so it is seldom too high, and 0 wherever the
/// price is. A profile put four fifths of a search in exact prices, and this rules out most of them.
/// </summary>
internal sealed class PriceEstimator(PhysicalLayer physical, Occupancy occupancy)
{
    public Vector<float> Estimate(in Segment segment, int slot)
    {
        ReadOnlySpan<int> fibres = segment.Fibres;
        Vector<float> price = Vector<float>.Zero;
        Vector<int> nobody = new(Occupancy.NoJob);
        Vector<int> previous = nobody;
        (Vector<int> below, Vector<int> above, Vector<int> farBelow, Vector<int> farAbove) = (nobody, nobody, nobody, nobody);
        Vector<int> budget = new(segment.Budgets.Forward);
        for (int hop = 0; hop < fibres.Length; hop++)
        {
            int fibre = fibres[hop];
            int cell = occupancy.Cell(fibre, slot);
            Vector<int> holders = Load(occupancy.JobAt, cell);
            price += Vector.AndNot(Load(occupancy.WeightAt, cell), Vector.AsVectorSingle(Vector.Equals(holders, previous)));
            previous = holders;
            if (!physical.Interferes)
                continue;

            Vector<int> held = ~Vector.Equals(holders, nobody);
            (Vector<int> near, Vector<int> far) = (new(physical.OneAway[fibre]), new(physical.TwoAway[fibre]));
            price += Unbearable(cell - 1, near, budget, held, ref below) + Unbearable(cell + 1, near, budget, held, ref above);
            price += Unbearable(cell - 2, far, budget, held, ref farBelow) + Unbearable(cell + 2, far, budget, held, ref farAbove);
            int node = physical.To[fibre];
            Vector<int> leak = new(physical.AtNode[node]);
            Vector<int> next = hop + 1 < fibres.Length ? Load(occupancy.JobAt, occupancy.Cell(fibres[hop + 1], slot)) : nobody;
            foreach (int entering in physical.Entering[node])
            {
                // One that goes on along this route is counted as a holder of the next fibre.
                Vector<int> counted = next;
                if (entering != fibre)
                    price += Unbearable(occupancy.Cell(entering, slot), leak, budget, held, ref counted);
            }
        }

        return price;
    }

    /// <summary>The weight of each neighbour that this noise would spoil or be spoilt by, unless it is the one counted last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Unbearable(int cell, Vector<int> noise, Vector<int> budget, Vector<int> held, ref Vector<int> counted)
    {
        Vector<int> jobs = Load(occupancy.JobAt, cell);
        Vector<int> spoilt = Vector.AndNot(Vector.LessThan(Vector.Max(Load(occupancy.SlackAt, cell), Vector<int>.Zero), noise), held);
        Vector<int> countedOrDark = Vector.Equals(jobs, counted) | Vector.Equals(Load(occupancy.BeamAt, cell), Vector<int>.Zero);
        Vector<int> evicted = Vector.AndNot(spoilt | Vector.LessThan(budget, noise), countedOrDark);
        counted = Vector.ConditionalSelect(evicted, jobs, counted);
        return Load(occupancy.WeightAt, cell) & Vector.AsVectorSingle(evicted);
    }
}
