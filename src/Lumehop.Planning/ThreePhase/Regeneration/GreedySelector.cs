using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Regeneration;

/// <summary>The paper's VH, PH, PL and AVH: each request in turn takes the shortest virtual path through sites with room.</summary>
/// <param name="spreadsLoad">Whether a site costs more as it fills, which makes AVH of VH.</param>
internal sealed class GreedySelector(string name, VirtualMetric metric, bool spreadsLoad = false) : IRegeneratorSelector
{
    public string Name => name;

    public RegeneratorChoice Choose(RegenerationTask task, CancellationToken cancellation)
    {
        VirtualTopology topology = new(task, metric);
        RegeneratorLedger ledger = new(task.Problem);
        double largestPool = Enumerable.Range(0, task.Problem.Network.Nodes.Length).Select(ledger.Limit).DefaultIfEmpty().Max();

        // AVH prices a link at (u[i]/r[i] + u[j]/r[j]) × max r. A site ends one link and starts the next, so it counts twice.
        long Crowding(int site) =>
            (long)Math.Round(2.0 * VirtualTopology.VirtualHop * ledger.Used(site) * (largestPool / ledger.Limit(site)));
        PathCost? Toll(int site) => ledger.HasRoom(site) ? new PathCost(spreadsLoad ? Crowding(site) : 0) : null;

        int[] order = [.. Enumerable.Range(0, task.Requests.Length)];
        new SeededRandom(task.Seed).Shuffle<int>(order);
        ImmutableArray<int>?[] sites = new ImmutableArray<int>?[order.Length];
        foreach (int index in order.TakeWhile(_ => !task.Abort.IsCancellationRequested))
        {
            if (topology.ShortestPath(task.Requests[index].From, task.Requests[index].To, Toll) is { } path && ledger.TryTake(path.Sites))
                sites[index] = path.Sites;
        }

        return new RegeneratorChoice(sites);
    }
}
