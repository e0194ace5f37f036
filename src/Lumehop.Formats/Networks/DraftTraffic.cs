using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>Takes the traffic of a network file, be it the network's own file or another.</summary>
internal static class DraftTraffic
{
    public static List<Demand> Read(NetworkDraft traffic, AssembledNetwork target, TrafficRules rules, Diagnostics diagnostics)
    {
        // The requests of a min-RWA file are lightpaths by definition.
        TrafficRules resolved = traffic.Format == NetworkFormat.MinRwa ? rules with { VolumesAreGbps = rules.VolumesAreGbps ?? false } : rules;
        DemandList demands = new(traffic.File, target.Network, resolved, diagnostics);
        int withId = traffic.Demands.Count(demand => demand.Id is not null);
        demands.Expect(withId, traffic.Demands.Count - withId);
        Func<string, int?, int> nodeOf = Matcher(traffic, target, diagnostics);
        foreach (DraftDemand demand in traffic.Demands)
        {
            diagnostics.Attempt(traffic.File, demand.Line, () =>
                demands.AddVolume(nodeOf(demand.From, demand.Line), nodeOf(demand.To, demand.Line), demand.Volume, demand.Id, demand.Line));
        }

        return demands.Finish();
    }

    private static Func<string, int?, int> Matcher(NetworkDraft traffic, AssembledNetwork target, Diagnostics diagnostics)
    {
        if (traffic == target.Draft || traffic.Nodes.Count == 0)
            return (key, line) => target.NodeByKey.TryGetValue(key, out int node) ? node : ByName(traffic.File, line, key, target);

        Dictionary<string, (int Position, string Name)> nodes = traffic.Nodes.Index().DistinctBy(node => node.Item.Key)
            .ToDictionary(node => node.Item.Key, node => (node.Index, node.Item.Name?.Trim() is { Length: > 0 } name ? name : node.Item.Key));
        (int Position, string Name) Find(string key, int? line) => nodes.TryGetValue(key, out (int, string) node)
            ? node
            : throw new InputException(traffic.File, line, $"No node has the id '{key}'.", "Correct the id, or add the node.");

        bool sameNodes = traffic.Nodes.Select(node => (node.Key, node.Name)).SequenceEqual(target.Draft.Nodes.Select(node => (node.Key, node.Name)));
        if (!sameNodes && (traffic.Format != NetworkFormat.Net2Plan || nodes.Values.All(node => target.Network.FindNode(node.Name) is not null)))
            return (key, line) => ByName(traffic.File, line, Find(key, line).Name, target);
        if (traffic.Nodes.Count != target.Network.Nodes.Length)
        {
            string cause = FormattableString.Invariant($"The traffic is for {traffic.Nodes.Count} nodes, and the network has {target.Network.Nodes.Length}, under other names.");
            throw new InputException(traffic.File, line: null, cause, "Give the traffic that belongs to this network.");
        }

        if (!sameNodes)
            diagnostics.Warn(traffic.File, line: null, "Its nodes are not named as in the network, so they are matched by position.", "Check that both files list them in one order.");
        return (key, line) => Find(key, line).Position;
    }

    private static int ByName(string file, int? line, string name, AssembledNetwork target) =>
        target.Network.FindNode(name) ?? (target.AmbiguousNames.GetValueOrDefault(name) is [var only] ? target.Network.FindNode(only) : null) ?? throw (target.AmbiguousNames.TryGetValue(name, out string[]? names)
            ? new InputException(file, line, $"Several nodes are called '{name}'.", $"Use one of {Listing.Of(names)}.")
            : new InputException([UnknownNode.Error(file, line, name, target.Network)]));
}
