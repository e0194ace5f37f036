using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Search;

namespace Lumehop.Planning.Assignment;

/// <summary>An interference-aware local search. It serves as many connections as it can, and then frees the highest wavelengths.</summary>
public sealed class SearchAssigner : IWavelengthAssigner
{
    private const float PricePerHop = 0.3f;
    private const int MovesPerConnection = 100;
    private const int MostMoves = 200_000;

    public string Name => "search";

    public IReadOnlyList<ImmutableArray<LitRoute>?> Assign(AssignmentTask task, CancellationToken cancellation)
    {
        int jobs = task.Connections.Length;
        LegInserter inserter = new(task);
        InsertionPolicy policy = inserter.PolicyWith(PricePerHop);
        EjectionSearch search = new(inserter.Solution, inserter, new SeededRandom(task.Seed));
        MoveBudget budget = new(task.Iterations ?? Math.Min(MovesPerConnection * (jobs + 10L), MostMoves), cancellation);

        // The first fill goes on into the grace, so that a short time limit still has something to show.
        search.Fill(policy, task.Abort);
        bool lowering = search.ServeMost(policy, budget);
        while (lowering)
            lowering = search.TryLowerTop(policy, budget, patience: 10L * jobs);
        return inserter.Result();
    }
}
