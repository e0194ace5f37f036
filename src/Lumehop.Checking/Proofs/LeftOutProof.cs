using Lumehop.Model;

namespace Lumehop.Checking.Proofs;

/// <summary>Sorts a plan's <see cref="PlanBounds.LeftOut"/> into what the checker proves that no plan can serve, and the rest.</summary>
/// <param name="Stated">Not proved, which does not mean that they can be served.</param>
internal sealed record LeftOutProof(ImmutableArray<string> Proved, ImmutableArray<string> Stated)
{
    public static LeftOutProof Of(Plan plan)
    {
        if (plan.Bounds is not { LeftOut: { IsEmpty: false } listed })
            return new([], []);
        Problem problem = plan.Problem;
        HashSet<string> claimed = [.. listed];
        claimed.ExceptWith(plan.Connections.SelectMany(connection => connection.RequestIds));

        // A request that may ride on a live carrier needs no route, mode or reach of its own.
        IEnumerable<Request> requests = Sharing.NeedingNewCarriers(problem).Where(request => claimed.Contains(request.Id));
        ProofBudget budget = new();
        (PathProof paths, ReachProof reach) = (new(problem, budget), new(problem, budget));
        HashSet<string> proved = [.. requests
            .GroupBy(request => (request.Demand.Id, request.From, request.To))
            .Where(equal => paths.RulesOut(equal.First()) || reach.RulesOut(equal.First()))
            .SelectMany(equal => equal, (_, request) => request.Id)];
        ILookup<bool, string> isProved = listed.Distinct().ToLookup(proved.Contains);
        return new([.. isProved[true]], [.. isProved[false]]);
    }
}
