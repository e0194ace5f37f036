using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>The user's other columns of the requests, the links or the nodes of a problem, by id.</summary>
internal sealed class DetailColumns
{
    private readonly Dictionary<string, ImmutableArray<KeyValuePair<string, string>>> _byId;

    private DetailColumns(IEnumerable<(string Id, ImmutableArray<KeyValuePair<string, string>> Details)> rows)
    {
        _byId = rows.Where(row => !row.Details.IsEmpty).ToDictionary();
        Headings = [.. _byId.Values.SelectMany(details => details).Select(cell => cell.Key).Distinct()];
    }

    /// <summary>In the order in which the rows first fill them.</summary>
    public string[] Headings { get; }

    public static DetailColumns OfRequests(Problem problem) =>
        new(problem.Requests.Select(request => (request.Id, request.Demand.Details)));

    public static DetailColumns OfLinks(Network network) => new(network.Links.Select(link => (link.Id, link.Details)));

    public static DetailColumns OfNodes(Network network) => new(network.Nodes.Select(node => (node.Name, node.Details)));

    public ImmutableArray<KeyValuePair<string, string>> Of(string id) => _byId.GetValueOrDefault(id, []);

    /// <summary>The different texts that some rows have under a heading.</summary>
    public ImmutableArray<string> Texts(IEnumerable<string> ids, string heading) =>
        [.. ids.SelectMany(id => Of(id)).Where(cell => cell.Key == heading).Select(cell => cell.Value).Distinct()];

    /// <summary>A cell for each heading, which lists the texts of those rows. It is null where they have none.</summary>
    public IEnumerable<string?> Cells(params IEnumerable<string> ids) =>
        Headings.Select(heading => Texts(ids, heading) is [_, ..] texts ? string.Join(", ", texts) : null);

    /// <summary>A table's headings and then these, each marked if the table has it already.</summary>
    public string[] After(IEnumerable<string> own, string prefix = "")
    {
        List<string> headings = [.. own];
        foreach (string heading in Headings)
        {
            string unique = prefix + heading;
            while (headings.Contains(unique, StringComparer.OrdinalIgnoreCase))
                unique += " (input)";
            headings.Add(unique);
        }

        return [.. headings];
    }
}
