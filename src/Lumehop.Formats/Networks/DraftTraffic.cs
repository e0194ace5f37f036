using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>Takes the traffic of a network file, be it the network's own file or another.</summary>
internal static class DraftTraffic
{
    public static List<Demand> Read(NetworkDraft traffic, AssembledNetwork target, TrafficRules rules, Diagnostics diagnostics)
    {
        // The requests of a min-RWA file are lightpaths by definition.
        TrafficRules resolved = rules;
        if (traffic.Format == NetworkFormat.MinRwa)
            resolved = rules with { VolumesAreGbps = rules.VolumesAreGbps ?? false };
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

        static string NameOf(DraftNode node) => node.Name?.Trim() is { Length: > 0 } name ? name : node.Key;
        static IEnumerable<(string, string?)> KeysAndNames(NetworkDraft draft) => draft.Nodes.Select(node => (node.Key, node.Name));

        Dictionary<string, (int Position, string Name)> nodes = traffic.Nodes.Index()
            .DistinctBy(node => node.Item.Key)
            .ToDictionary(node => node.Item.Key, node => (node.Index, NameOf(node.Item)));
        (int Position, string Name) Find(string key, int? line) => nodes.TryGetValue(key, out (int, string) node)
            ? node
            : throw new InputException(traffic.File, line, $"No node has the id '{key}'.", "Correct the id, or add the node.");

        bool AllNamesAreKnown() => nodes.Values.All(node => target.Network.FindNode(node.Name) is not null);

        bool sameNodes = KeysAndNames(traffic).SequenceEqual(KeysAndNames(target.Draft));
        if (!sameNodes && (traffic.Format != NetworkFormat.Net2Plan || AllNamesAreKnown()))
            return (key, line) => ByName(traffic.File, line, Find(key, line).Name, target);
        if (traffic.Nodes.Count != target.Network.Nodes.Length)
        {
            string cause = FormattableString.Invariant(
                $"The traffic is for {traffic.Nodes.Count} nodes, and the network has {target.Network.Nodes.Length}, under other names.");
            throw new InputException(traffic.File, line: null, cause, "Give the traffic that belongs to this network.");
        }

        if (!sameNodes)
        {
            const string Cause = "Its nodes are not named as in the network, so they are matched by position.";
            diagnostics.Warn(traffic.File, line: null, Cause, "Check that both files list them in one order.");
        }

        return (key, line) => Find(key, line).Position;
    }

    private static int ByName(string file, int? line, string name, AssembledNetwork target)
    {
        if (target.Network.FindNode(name) is { } node)
            return node;
        if (!target.AmbiguousNames.TryGetValue(name, out string[]? names))
            throw new InputException([UnknownNode.Error(file, line, name, target.Network)]);
        if (names is [var only] && target.Network.FindNode(only) is { } aliased)
            return aliased;
        throw new InputException(file, line, $"Several nodes are called '{name}'.", $"Use one of {Listing.Of(names)}.");
    }
}
