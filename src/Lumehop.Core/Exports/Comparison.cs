using System.Text.Json.Nodes;
using Lumehop.Model;
using Lumehop.Report;

namespace Lumehop;

/// <summary>The difference between two plans, as the command line and the workbench state it.</summary>
internal sealed record Comparison(PlanDifference Difference)
{
    public string Currency => Difference.After.Problem.Equipment.Prices.Currency;

    public (string Key, string Label, ImmutableArray<string> Names)[] Lists =>
    [
        ("newlyServed", "Newly served", Difference.NewlyServed),
        ("newlyBlocked", "Newly blocked", Difference.NewlyBlocked),
        ("requestsRemoved", "Withdrawn", Difference.RequestsRemoved),
        ("linksAdded", "Links added", Difference.LinksAdded),
        ("linksRemoved", "Links removed", Difference.LinksRemoved),
        ("nodesAdded", "Nodes added", Difference.NodesAdded),
        ("nodesRemoved", "Nodes removed", Difference.NodesRemoved),
    ];

    public JsonObject ToJson()
    {
        JsonObject json = new()
        {
            ["added"] = JsonList.Of(Difference.Added, ToJson),
            ["removed"] = JsonList.Of(Difference.Removed, ToJson),
            ["moved"] = JsonList.Of(Difference.Moved, ToJson),
            ["unchanged"] = JsonList.Of(Difference.Unchanged, change => ToJson(change.After)),
            ["riders"] = JsonList.Of(Difference.Regroomed, change => new JsonObject
            {
                ["id"] = change.After.Id,
                ["added"] = JsonList.Of(change.RidersAdded),
                ["removed"] = JsonList.Of(change.RidersRemoved),
            }),
        };
        foreach ((string key, _, ImmutableArray<string> names) in Lists)
            json[key] = JsonList.Of(names);
        JsonObject summary = [];
        foreach ((string name, double before, double after, double change) in Difference.Figures)
            summary.Add(name, new JsonObject { ["old"] = before, ["new"] = after, ["change"] = change });
        json["summary"] = summary;
        json["changeCost"] = Difference.Cost;
        json["currency"] = Currency;
        json["purchases"] = JsonList.Of(Difference.Purchases.Lines, line => new JsonObject
        {
            ["site"] = line.Node,
            ["part"] = line.Part,
            ["mode"] = line.Mode,
            ["quantity"] = line.Quantity,
            ["unitPrice"] = line.UnitPrice,
        });
        json["notes"] = JsonList.Of(Notes());
        return json;
    }

    private static JsonObject ToJson(Connection connection) =>
        new() { ["id"] = connection.Id, ["role"] = KebabCase.Of(connection.Role), ["from"] = connection.From, ["to"] = connection.To };

    private static JsonObject ToJson(ConnectionChange change)
    {
        JsonObject json = ToJson(change.After);
        json["changed"] = JsonList.Of(change.Changed.Select(KebabCase.Of));
        return json;
    }

    /// <summary>Reasons why the figures of the two plans are not directly comparable.</summary>
    public IEnumerable<string> Notes()
    {
        (Problem before, Problem after) = (Difference.Before.Problem, Difference.After.Problem);
        if (!before.Live.IsEmpty)
            yield return "The old plan's costs cover only what it adds to its live circuits.";
        if (!after.Live.IsEmpty)
            yield return "The new plan's costs cover only what it adds to its live circuits.";
        if (!Difference.Purchases.HaveOneStart)
            yield return "The plans start from different networks, so the change of a cost is that of getting from one to the other.";
        if (before.Equipment.Prices.Currency != after.Equipment.Prices.Currency)
            yield return $"The old costs are in {before.Equipment.Prices.Currency}, and the new in {after.Equipment.Prices.Currency}.";
        (QotModel oldModel, QotModel newModel) = (before.Settings.Qot, after.Settings.Qot);
        if (oldModel != newModel)
            yield return $"The old plan's quality model is {KebabCase.Of(oldModel)}, and the new one's {KebabCase.Of(newModel)}.";
        if (before.Settings.Groom || after.Settings.Groom)
            yield return "With a groomed plan, each service is compared from end to end, and counts as a path.";
        if (before.Settings.Duplex != after.Settings.Duplex)
            yield return $"Only the {(before.Settings.Duplex ? "old" : "new")} plan is duplex.";
    }
}
