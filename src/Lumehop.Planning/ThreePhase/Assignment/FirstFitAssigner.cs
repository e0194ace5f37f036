using Lumehop.Planning.Insertion;

namespace Lumehop.Planning.Assignment;

/// <summary>
/// The baseline: takes connections in the order given, and gives each leg the first route and the lowest wavelength
/// on which it and all lit lightpaths stay good enough.
/// </summary>
public sealed class FirstFitAssigner : IWavelengthAssigner
{
    public string Name => "first-fit";

    public IReadOnlyList<ImmutableArray<LitRoute>?> Assign(AssignmentTask task, CancellationToken cancellation)
    {
        LegInserter inserter = new(task);
        GreedyInsertion.Run(inserter, Enumerable.Range(0, task.Connections.Length), inserter.PolicyWith(perHop: 0), cancellation);
        return inserter.Result();
    }
}
