using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>A network, and how the nodes of its file are known in it.</summary>
/// <param name="AmbiguousNames">Each label that several nodes shared, with the names that they got.</param>
internal sealed record AssembledNetwork(
    Network Network, NetworkDraft Draft, IReadOnlyDictionary<string, int> NodeByKey, IReadOnlyDictionary<string, string[]> AmbiguousNames);

/// <summary>Turns the draft of any format into a network.</summary>
internal static class NetworkAssembler
{
    private const string MapCure = "Give the map that holds the lines. A map of points alone goes beside it, as --nodes.";

    /// <exception cref="InputException">The draft is not a valid network.</exception>
    public static AssembledNetwork Assemble(NetworkDraft draft, LengthRules rules, Diagnostics diagnostics)
    {
        diagnostics.ThrowIfErrors();
        if (draft.Links.Count == 0)
        {
            (string cause, string cure) = draft.Demands.Count > 0
                ? ("The file has traffic and no links.", "Give it as --traffic, beside a file with the network.")
                : ("The file has no links.", draft.Format == NetworkFormat.Map ? MapCure : "Check that it is the right file.");
            throw new InputException(draft.File, line: null, cause, cure);
        }

        Dictionary<string, int> nodeByKey = IndexKeys(draft, diagnostics);
        EdgeWeights.Settle(draft, rules, diagnostics);
        RequireOneSpellingOfSrlgs(draft, diagnostics);
        WarnOfJoinedSrlgs(draft, diagnostics);
        List<DraftLink> links = WithoutLoops(draft, nodeByKey, diagnostics);
        (string[] names, Dictionary<string, string[]> ambiguous) = NodeNames.MakeUnique(draft, diagnostics);
        if (draft.Format == NetworkFormat.Table)
            NodeNames.AddIdsAsAliases(draft, names, ambiguous);
        UniqueNames ids = new(links.Exists(link => link.Id is null) ? links.Select(link => link.Id).OfType<string>() : []);
        Network stated = new(
            draft.Nodes.Select((node, index) => ToNode(node, names[index])),
            links.Select(link => ToLink(link, names[nodeByKey[link.From]], names[nodeByKey[link.To]], ids)));
        Network network = LinkLengths.Complete(stated, draft, rules, diagnostics);
        if (rules.AreNeeded)
            RequireLengths(draft.File, network, links, diagnostics);
        new NetworkWarnings(draft.File, diagnostics).Warn(stated, network, draft.Format);
        return new AssembledNetwork(network, draft, nodeByKey, ambiguous);
    }

    private static Dictionary<string, int> IndexKeys(NetworkDraft draft, Diagnostics diagnostics)
    {
        Dictionary<string, int> nodeByKey = new(draft.Nodes.Count);
        foreach ((int index, DraftNode node) in draft.Nodes.Index())
        {
            if (!nodeByKey.TryAdd(node.Key, index))
            {
                string cause = $"An earlier node has the id '{node.Key}' too.";
                diagnostics.Error(draft.File, node.Line, cause, "Give each node an id of its own.");
            }
        }

        return nodeByKey;
    }

    // Read as unrelated groups, 'E6' and 'e6', or 'E6' and 'E6, Coast', would let both paths of a protected connection lie in one duct.
    private static void RequireOneSpellingOfSrlgs(NetworkDraft draft, Diagnostics diagnostics)
    {
        Dictionary<string, string> firstByFold = [];
        Dictionary<string, string> firstByPiece = [];
        Dictionary<string, string> firstBySkeleton = [];
        IEnumerable<(string Name, int? Line)> firstUses = draft.Links
            .SelectMany(link => link.Srlgs, (link, srlg) => (Name: srlg, link.Line))
            .DistinctBy(use => use.Name);
        foreach ((string srlg, int? line) in firstUses)
        {
            string fold = NameText.Fold(srlg);
            string[] pieces = fold.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            if (!firstByFold.TryAdd(fold, srlg))
            {
                string cause = $"SRLG '{srlg}' differs only in letter case or spacing from '{firstByFold[fold]}'.";
                diagnostics.Error(draft.File, line, cause, "Spell them alike if they are one risk, or else rename one.");
            }
            else if (pieces.Select(piece => firstByPiece.GetValueOrDefault(piece)).FirstOrDefault(name => name is not null) is { } other)
            {
                string cause = $"SRLGs '{srlg}' and '{other}' seem to be lists with a group in common.";
                diagnostics.Error(draft.File, line, cause, "Divide groups by '|', or rename one if each is a single group.");
            }
            else if (NameText.Skeleton(srlg) is var skeleton && !firstBySkeleton.TryAdd(skeleton, srlg))
            {
                string cause = $"SRLG '{srlg}' looks like '{firstBySkeleton[skeleton]}', and is read as another risk.";
                diagnostics.Warn(draft.File, line, cause, "Spell them alike if they are one.");
            }

            foreach (string piece in pieces)
                firstByPiece.TryAdd(piece, srlg);
        }
    }

    // These marks also stand inside single names, such as 'A7/2', so this is no error.
    private static void WarnOfJoinedSrlgs(NetworkDraft draft, Diagnostics diagnostics)
    {
        HashSet<string> names = [.. draft.Links.SelectMany(link => link.Srlgs)];
        var firstUses = draft.Links.SelectMany(link => link.Srlgs, (link, srlg) => (Name: srlg, link.Line)).DistinctBy(use => use.Name);
        foreach ((string srlg, int? line) in firstUses)
        {
            string[] pieces = srlg.Split(['/', '+', '&', '\n'], StringSplitOptions.TrimEntries);
            if (pieces.Length == 1 || Array.Find(pieces, names.Contains) is not { } part)
                continue;
            string cause = $"SRLG '{srlg}' seems to be a list that holds '{part}', and is read as one other risk.";
            diagnostics.Warn(draft.File, line, cause, "Divide groups by '|'.");
        }
    }

    private static List<DraftLink> WithoutLoops(NetworkDraft draft, Dictionary<string, int> nodeByKey, Diagnostics diagnostics)
    {
        HashSet<string> ids = new(draft.Links.Count(link => link.Id is not null));
        foreach (DraftLink link in draft.Links.Where(link => link.Id is not null && !ids.Add(link.Id)))
            diagnostics.Error(draft.File, link.Line, $"An earlier link has the id '{link.Id}' too.", "Give each link an id of its own.");
        RequireKnownEnds(draft, nodeByKey, diagnostics);
        diagnostics.ThrowIfErrors();

        List<DraftLink> loops = draft.Links.FindAll(link => link.From == link.To);
        if (loops.Count > 0)
        {
            string NameOf(string key) => draft.Nodes[nodeByKey[key]].Name is { Length: > 0 } name ? name : key;

            string nodes = Listing.Of(loops.Select(loop => NameOf(loop.From)));
            diagnostics.Warn(draft.File, loops[0].Line, $"Links that start and end at one node (self-loops) are dropped, at {nodes}.", "");
        }

        return draft.Links.FindAll(link => link.From != link.To);
    }

    private static void RequireKnownEnds(NetworkDraft draft, Dictionary<string, int> nodeByKey, Diagnostics diagnostics)
    {
        IEnumerable<(string, string, int?)> references = draft.Links.Select(link => (link.From, link.To, link.Line))
            .Concat(draft.Nodes.Count > 0 ? draft.Demands.Select(demand => (demand.From, demand.To, demand.Line)) : []);
        foreach ((string from, string to, int? line) in references)
        {
            foreach (string key in (ReadOnlySpan<string>)[from, to])
            {
                if (nodeByKey.ContainsKey(key))
                    continue;
                string cure = NearestName.Suggest(key, nodeByKey.Keys, "Correct the id, or add the node.");
                diagnostics.Error(draft.File, line, $"No node has the id '{key}'.", cure);
            }
        }
    }

    private static Node ToNode(DraftNode node, string name) => new(name)
    {
        Position = node.Position,
        Type = node.Type,
        CanRegenerate = node.CanRegenerate,
        SitePrice = node.SitePrice,
        CanGroom = node.CanGroom,
        HubGbps = node.HubGbps,
        Details = node.Details,
    };

    private static Link ToLink(DraftLink link, string from, string to, UniqueNames ids) =>
        new(link.Id ?? ids.Like($"{from}-{to}"), from, to, link.Km)
        {
            OneWay = link.OneWay,
            Pair = link.Pair,
            Srlgs = link.Srlgs,
            Barred = link.Barred,
            LossDb = link.LossDb,
            LossDbAz = link.LossDbAz,
            LossDbZa = link.LossDbZa,
            Spans = link.Spans,
            Amplifier = link.Amplifier,
            Bands = link.Bands,
            FibreType = link.FibreType,
            Details = link.Details,
        };

    private static void RequireLengths(string file, Network network, List<DraftLink> drafts, Diagnostics diagnostics)
    {
        const string Otherwise = "give the nodes coordinates, set one length for all such links with --link-km, or plan with --qot ideal.";
        if (network.Links.All(link => link.LengthKm is null))
        {
            const string Cause = "No link has a length, and the nodes have no coordinates to work one out from.";
            throw new InputException(file, line: null, Cause, $"State the lengths in km, {Otherwise}");
        }

        foreach ((Link link, DraftLink draft) in network.Links.Zip(drafts).Where(pair => pair.First.LengthKm is null))
            diagnostics.Error(file, draft.Line, $"Link '{link.Id}' has no length.", $"State it in km, {Otherwise}");
        diagnostics.ThrowIfErrors();
    }
}
