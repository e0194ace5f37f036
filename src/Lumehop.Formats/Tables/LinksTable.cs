using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads a table of links. Each row is a fibre pair, or one fibre if one-way.</summary>
internal sealed class LinksTable
{
    private const double MostLossDb = 1_000_000;

    private readonly NetworkDraft _draft;
    private readonly Diagnostics _diagnostics;
    private readonly NodeNames? _listed;
    private readonly Dictionary<string, DraftNode> _unlistedByFold = [];
    private readonly Dictionary<string, DraftNode> _unlistedBySkeleton = [];
    private readonly HashSet<string> _otherSpellings = [];
    private readonly UniqueKeys _ids = new("The id");

    private LinksTable(string file, List<Node>? listed, Diagnostics diagnostics)
    {
        (_draft, _diagnostics) = (new NetworkDraft(file, NetworkFormat.Table), diagnostics);
        _listed = listed is null ? null : new NodeNames(new Network(listed, []));

        // These nodes have no line, since the draft's file is that of the links.
        _draft.Nodes.AddRange((listed ?? []).Select(node => new DraftNode(node.Name, Line: null) { Name = node.Name }.Like(node)));
    }

    /// <param name="nodes">A nodes table, which must hold every end. Null takes the nodes from the links.</param>
    /// <exception cref="InputException">The diagnostics hold an error, since a network with gaps would only cause more.</exception>
    public static NetworkDraft Read(CellGrid links, CellGrid? nodes, Diagnostics diagnostics)
    {
        CellGrid? sites = nodes is null ? null : NameColumn.Settle(nodes, TableShapes.Nodes, Columns.Name, NameColumn.EndsOf(links));
        string? labels = sites is null ? null : NameColumn.LabelsBesideNumbers(sites);
        if (labels is not null)
            sites = sites! with { Headings = sites.Headings.Keeping(labels) };
        foreach (InputError warning in links.Warnings)
            diagnostics.Warn(warning.File, warning.Line, warning.Cause, warning.Cure);
        List<Node>? listed = sites is null ? null : NodesTable.Read(sites, diagnostics);
        diagnostics.ThrowIfErrors();
        LinksTable reader = new(links.File, listed, diagnostics);
        Table table = new(links, TableShapes.Links, diagnostics, reader._listed);
        table.RequireRows(Limits.Links);
        Lookalikes.RefuseRisks(table);
        if (listed?.Exists(node => node.Type == NodeType.Ila) != true)
            Lookalikes.RefuseTypesOfEnds(table);
        table.ReadRows(reader.Add);
        diagnostics.ThrowIfErrors();
        if (labels is not null)
            reader.NameNodesBy(NameText.Tidy(labels));
        return reader._draft;
    }

    private void NameNodesBy(string heading)
    {
        for (int index = 0; index < _draft.Nodes.Count; index++)
        {
            DraftNode node = _draft.Nodes[index];
            if (node.Details.FirstOrDefault(detail => detail.Key == heading) is { Value: { } label } detail)
                _draft.Nodes[index] = node with { Name = NameText.Tidy(label), Details = node.Details.Remove(detail) };
        }
    }

    private void Add(TableRow row)
    {
        (string from, string to) = (End(row, Columns.From), End(row, Columns.To));
        if (from == to)
            throw row.Error($"The link starts and ends at '{from}'.", "Correct one end, or remove the row.");
        _draft.Links.Add(new DraftLink(from, to, row.Line)
        {
            Id = row.OptionalText(Columns.LinkId) is { } id ? _ids.Claim(id, row) : null,
            Km = row.OptionalNumber(Columns.Km, 0, Limits.LinkKm),
            OneWay = row.Flag(Columns.OneWay),
            Pair = row.OptionalText(Columns.Pair),
            Srlgs = RiskNames.Read(row),
            Barred = ChannelRanges.Parse(row.OptionalText(Columns.Barred) ?? "")
                ?? throw row.CellError(Columns.Barred, "is not a list of channels", ChannelRanges.Cure),
            LossDb = row.OptionalNumber(Columns.LossDb, 0, MostLossDb),
            LossDbAz = row.OptionalNumber(Columns.LossDbAz, 0, MostLossDb),
            LossDbZa = row.OptionalNumber(Columns.LossDbZa, 0, MostLossDb),
            Spans = row.OptionalNumber(Columns.Spans, 1, Link.MostSpans) is null ? null : row.Count(Columns.Spans, Link.MostSpans),
            Amplifier = row.OptionalText(Columns.Amplifier),
            Bands = BandNames.Parse(row.OptionalText(Columns.Bands)),
            FibreType = row.OptionalText(Columns.Fibre),
            Details = row.Details(),
        });
    }

    private string End(TableRow row, Column column)
    {
        if (_listed is not null)
            return _draft.Nodes[row.Node(column, _listed)].Key;
        string name = NameText.Tidy(row.Text(column));
        if (name.Length == 0)
            throw row.Empty(column);
        DraftNode node = _unlistedByFold.GetValueOrDefault(NameText.Fold(name)) ?? AddNode(name, row);
        if (node.Key != name && _otherSpellings.Add(name))
        {
            string cause = FormattableString.Invariant(
                $"'{name}' is read as '{node.Key}' of line {node.Line}, since only letter case tells them apart.");
            _diagnostics.Warn(_draft.File, row.Line, cause, "If they are two nodes, list both in a nodes table.");
        }

        return node.Key;
    }

    private DraftNode AddNode(string name, TableRow row)
    {
        if (_draft.Nodes.Count == Limits.Nodes)
        {
            string cause = FormattableString.Invariant($"The network passes the limit of {Limits.Nodes} nodes.");
            _diagnostics.Error(_draft.File, row.Line, cause, "Check that it is the right file.");
            _diagnostics.Stop();
        }

        if (name.StartsWith('#'))
        {
            const string Cure = "To make the row a comment, put a space after the '#'.";
            _diagnostics.Warn(_draft.File, row.Line, $"'{name}' is read as the name of a node.", Cure);
        }

        DraftNode node = new(name, row.Line) { Name = name };
        _unlistedByFold.Add(NameText.Fold(name), node);
        _draft.Nodes.Add(node);
        WarnIfAlike(node);
        return node;
    }

    // A mistyped name makes a second node, and the plan for that wrong network would look valid.
    private void WarnIfAlike(DraftNode node)
    {
        string skeleton = NameText.Skeleton(node.Key);
        if (_unlistedBySkeleton.TryAdd(skeleton, node))
            return;
        DraftNode earlier = _unlistedBySkeleton[skeleton];
        _diagnostics.Warn(
            _draft.File,
            node.Line,
            FormattableString.Invariant($"'{node.Key}' looks like '{earlier.Key}' on line {earlier.Line}, and is read as another node."),
            "If they are one, spell them alike. If not, a nodes table that lists both ends this warning.");
    }
}
