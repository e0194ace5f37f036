using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// A* label setting for a chain of lightpaths, over all routes and all regenerators at once. A label is a partial lightpath with
/// the channels that it could still take. It loses a channel if a cheaper label has reached the same node on that channel with as
/// good a signal. This dominance rule also keeps lightpaths free of loops.
/// </summary>
/// <param name="regeneration">What regenerating at a node costs, in hops. Null where it cannot be done.</param>
internal sealed class ChainSearch(Problem problem, QualityModel quality, LitNetwork spectrum, Func<int, int?> regeneration)
{
    private readonly Network _network = problem.Network;

    /// <summary>For each node, whether some chain from the source ends there.</summary>
    public bool[] Reachable(int from) => Search(from, to: -1, hopsLeft: _ => 0, int.MaxValue).Reached;

    /// <param name="hopsLeft">A lower bound on the hops from a node to the destination.</param>
    /// <returns>The cheapest chain of at most so many hops, if any, and the nodes that the search got to.</returns>
    public (ImmutableArray<Route>? Legs, bool[] Reached) Search(int from, int to, Func<int, int> hopsLeft, int mostHops)
    {
        List<Label>?[] settled = new List<Label>?[_network.Nodes.Length];
        PriorityQueue<Label, (long Estimate, int Order)> queue = new();
        int order = 0;
        queue.Enqueue(Start(from, before: null, cost: 0), default);
        Label? arrival = null;
        while (arrival is null && queue.TryDequeue(out Label? label, out _))
        {
            if (!KeepsAChannel(label, settled[label.Node]))
                continue;
            (settled[label.Node] ??= []).Add(label);
            arrival = label.Node == to ? label : null;
            foreach (Label next in Successors(label).Where(next => next.Hops + hopsLeft(next.Node) <= mostHops))
                queue.Enqueue(next, (next.Cost + hopsLeft(next.Node), order++));
        }

        return (arrival is null ? null : LegsOf(arrival), [.. settled.Select(labels => labels is not null)]);
    }

    private Label Start(int node, Label? before, long cost) =>
        new(node, before, Fibres: [], Forward: default, Back: default, spectrum.AllChannels(), before?.Hops ?? 0, cost);

    private IEnumerable<Label> Successors(Label label)
    {
        if (label.Fibres.Length > 0 && regeneration(label.Node) is { } price)
            yield return Start(label.Node, label, label.Cost + price);
        foreach (int fibre in _network.FibresFrom(label.Node))
        {
            if (!FibreGraph.IsUsable(problem, fibre))
                continue;
            ulong[] channels = [.. label.Channels];
            spectrum.KeepFree(fibre, channels);
            if (IsEmpty(channels))
                continue;
            RouteTerms forward = label.Forward + quality.TermsOf(fibre);
            RouteTerms back = problem.Settings.Duplex ? label.Back + quality.TermsOf(_network.Fibres[fibre].Reverse) : default;
            int[] fibres = [.. label.Fibres, fibre];
            int next = _network.Fibres[fibre].To;
            yield return new Label(next, label.Before, fibres, forward, back, channels, label.Hops + 1, label.Cost + 1);
        }
    }

    private bool KeepsAChannel(Label label, List<Label>? earlier)
    {
        foreach (Label other in earlier ?? [])
        {
            if (!other.Forward.IsNoWorseThan(label.Forward) || !other.Back.IsNoWorseThan(label.Back))
                continue;
            for (int word = 0; word < label.Channels.Length; word++)
                label.Channels[word] &= ~other.Channels[word];
        }

        if (IsEmpty(label.Channels) || !quality.IsFeasible(label.Forward) || (problem.Settings.Duplex && !quality.IsFeasible(label.Back)))
            return false;
        if (label.Fibres.Length > 0)
            spectrum.KeepQuiet(label.Fibres, label.Channels);
        return !IsEmpty(label.Channels);
    }

    private static bool IsEmpty(ulong[] channels) => !channels.AsSpan().ContainsAnyExcept(0UL);

    private ImmutableArray<Route> LegsOf(Label arrival)
    {
        Stack<Route> legs = [];
        for (Label? leg = arrival; leg is not null; leg = leg.Before)
            legs.Push(new Route(_network, leg.Fibres));
        return [.. legs];
    }

    /// <param name="Before">The lightpath that ends where this one starts.</param>
    /// <param name="Hops">Of the whole chain so far, as is the cost.</param>
    private sealed record Label(
        int Node, Label? Before, int[] Fibres, RouteTerms Forward, RouteTerms Back, ulong[] Channels, int Hops, long Cost);
}
