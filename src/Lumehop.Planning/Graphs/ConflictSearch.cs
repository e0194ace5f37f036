namespace Lumehop.Planning.Graphs;

/// <summary>
/// Conflict-based branch and bound for an SRLG-disjoint pair. Each route is the cheapest that avoids its banned risks. A risk that
/// both share gives three branches: ban it from the one, ban it from the other, or pay its penalty.
/// </summary>
internal static class ConflictSearch
{
    /// <param name="unavoidable">Risks that every route runs.</param>
    /// <returns>The best pair met, which is no worse than <paramref name="start"/>.</returns>
    public static RoutePair Solve(DisjointPairProblem problem, RoutePair start, int[] unavoidable, int mostBranches)
    {
        (int[] One, int[] Other, long Value) best = (start.First, start.Second, problem.ValueOf(start.First, start.Second));
        Side free = new(problem.Cheapest(_ => true)!, []);
        PriorityQueue<Branch, long> queue = new();
        Enqueue(new Branch(free, free, [.. unavoidable]));
        while (queue.TryDequeue(out Branch? branch, out long bound) && bound < best.Value)
        {
            if (mostBranches-- == 0)
                return problem.Pair(best.One, best.Other, proved: false);
            int risk = problem.Shared(branch.One.Route, branch.Other.Route).Except(branch.Paid).MaxBy(problem.IsSrlg);
            if (Ban(branch.One, risk) is { } one)
                Enqueue(branch with { One = one });
            if (!ReferenceEquals(branch.One, branch.Other) && Ban(branch.Other, risk) is { } other)
                Enqueue(branch with { Other = other });
            Enqueue(branch with { Paid = branch.Paid.Add(risk) });
        }

        return problem.Pair(best.One, best.Other, proved: true);

        Side? Ban(Side side, int risk)
        {
            ImmutableArray<int> bans = side.Bans.Add(risk);
            int[]? route = problem.Cheapest(fibre => !problem.RisksOf(fibre).AsSpan().ContainsAny(bans.AsSpan()));
            return route is null ? null : new Side(route, bans);
        }

        void Enqueue(Branch branch)
        {
            (int[] one, int[] other) = (branch.One.Route, branch.Other.Route);
            long value = problem.ValueOf(one, other);
            if (value < best.Value)
                best = (one, other, value);
            long least = (branch.Paid.Length * DisjointPairProblem.Penalty) + problem.CostOf(one) + problem.CostOf(other);
            if (least < best.Value)
                queue.Enqueue(branch, least);
        }
    }

    private sealed record Side(int[] Route, ImmutableArray<int> Bans);

    private sealed record Branch(Side One, Side Other, ImmutableArray<int> Paid);
}
