using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>Finds the two routes of a protected connection together, so that a short first route cannot trap the second. Thread-safe.</summary>
internal static class PairFinder
{
    private const int MostBranches = 2000;

    /// <summary>The pair that shares the fewest risks of the protection's kinds, and among those the cheapest. Null if there is no route.</summary>
    /// <param name="fibreCosts">None is negative. An infinite cost bars the fibre.</param>
    public static RoutePair? Find(Network network, int from, int to, Protection protection, float[] fibreCosts) =>
        Find(new DisjointPairProblem(network, from, to, protection, fibreCosts), MostBranches);

    public static RoutePair? Find(DisjointPairProblem map, int mostBranches)
    {
        if (new Suurballe(map).Solve() is not var (one, other))
            return null;
        int[] shared = map.Shared(one, other);
        bool IsUnavoidable(int risk) => map.Cheapest(fibre => !map.RisksOf(fibre).Contains(risk)) is null;
        // The flow is exact for links and nodes, so only an SRLG that some route avoids leaves room for a better pair.
        if (shared.Where(map.IsSrlg).All(IsUnavoidable))
            return map.Pair(one, other, proved: true);
        RoutePair pair = ConflictSearch.Solve(map, map.Pair(one, other, proved: false), [.. shared.Where(IsUnavoidable)], mostBranches);
        return pair.Proved ? pair : PairIntegerProgram.Solve(map, pair);
    }
}
