using System.Collections.Immutable;

namespace Lumehop.Planning.Graphs;

/// <summary>
/// Branch and bound for a pair. Each route is the cheapest that keeps its own bans. Where both run a risk, either the one is
/// banned from it, or the other, or the penalty is paid.
/// </summary>
internal static class ConflictSearch
{
    /// <param name="unavoidable">Risks that every route runs.</param>
    /// <returns>The best pair met, which is no worse than <paramref name="start"/>.</returns>
    public static RoutePair Solve(DisjointPairProblem map, RoutePair start, int[] unavoidable, int mostBranches)
    {
        (int[] One, int[] Other, long Value) best = (start.First, start.Second, map.ValueOf(start.First, start.Second));
        Side free = new(map.Cheapest(_ => true)!, []);
        PriorityQueue<Branch, long> queue = new();
        Offer(new Branch(free, free, [.. unavoidable]));
        while (queue.TryDequeue(out Branch? branch, out long bound) && bound < best.Value)
        {
            if (mostBranches-- == 0)
                return map.Pair(best.One, best.Other, proved: false);
            int risk = map.Shared(branch.One.Route, branch.Other.Route).Except(branch.Paid).MaxBy(map.IsSrlg);
            if (Ban(branch.One, risk) is { } one)
                Offer(branch with { One = one });
            if (!ReferenceEquals(branch.One, branch.Other) && Ban(branch.Other, risk) is { } other)
                Offer(branch with { Other = other });
            Offer(branch with { Paid = branch.Paid.Add(risk) });
        }

        return map.Pair(best.One, best.Other, proved: true);

        Side? Ban(Side side, int risk)
        {
            ImmutableArray<int> bans = side.Bans.Add(risk);
            return map.Cheapest(fibre => !map.RisksOf(fibre).AsSpan().ContainsAny(bans.AsSpan())) is { } route ? new Side(route, bans) : null;
        }

        void Offer(Branch branch)
        {
            (int[] one, int[] other) = (branch.One.Route, branch.Other.Route);
            long value = map.ValueOf(one, other);
            if (value < best.Value)
                best = (one, other, value);
            long least = (branch.Paid.Length * DisjointPairProblem.Penalty) + map.CostOf(one) + map.CostOf(other);
            if (least < best.Value)
                queue.Enqueue(branch, least);
        }
    }

    private sealed record Side(int[] Route, ImmutableArray<int> Bans);

    private sealed record Branch(Side One, Side Other, ImmutableArray<int> Paid);
}
