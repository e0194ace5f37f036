using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>
/// Finds the two routes of a protected connection together, since a short first route may leave no disjoint second one (a trap
/// topology). It tries Suurballe's method, then branch and bound, then an integer program. It is thread-safe.
/// </summary>
internal static class PairFinder
{
    private const int MostBranches = 2000;

    /// <summary>
    /// The pair that shares the fewest risks of the protection's kinds, and among those the cheapest. Null if there is no route.
    /// </summary>
    /// <param name="fibreCosts">None is negative. An infinite cost bars the fibre.</param>
    public static RoutePair? Find(Network network, int from, int to, Protection protection, float[] fibreCosts) =>
        Find(new DisjointPairProblem(network, from, to, protection, fibreCosts), MostBranches);

    public static RoutePair? Find(DisjointPairProblem problem, int mostBranches)
    {
        if (new Suurballe(problem).Solve() is not var (one, other))
            return null;
        int[] shared = problem.Shared(one, other);
        bool IsUnavoidable(int risk) => problem.Cheapest(fibre => !problem.RisksOf(fibre).Contains(risk)) is null;
        // The flow is exact for links and nodes, so only an SRLG that some route avoids leaves room for a better pair.
        if (shared.Where(problem.IsSrlg).All(IsUnavoidable))
            return problem.Pair(one, other, proved: true);
        RoutePair start = problem.Pair(one, other, proved: false);
        RoutePair pair = ConflictSearch.Solve(problem, start, [.. shared.Where(IsUnavoidable)], mostBranches);
        return pair.Proved ? pair : PairIntegerProgram.Solve(problem, pair);
    }
}
