using System.Text.Json.Nodes;
using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>The difference between two plans, as text or JSON.</summary>
internal sealed record DifferenceView(PlanDifference Difference)
{
    private const int MostListed = 20;

    private string Currency => Difference.After.Problem.Equipment.Prices.Currency;

    private (string Key, string Label, ImmutableArray<string> Names)[] Lists =>
    [
        ("newlyServed", "Newly served", Difference.NewlyServed),
        ("newlyBlocked", "Newly blocked", Difference.NewlyBlocked),
        ("requestsRemoved", "Withdrawn", Difference.RequestsRemoved),
        ("linksAdded", "Links added", Difference.LinksAdded),
        ("linksRemoved", "Links removed", Difference.LinksRemoved),
        ("nodesAdded", "Nodes added", Difference.NodesAdded),
        ("nodesRemoved", "Nodes removed", Difference.NodesRemoved),
    ];

    public void Show(Terminal terminal)
    {
        (int added, int removed, int moved) = (Difference.Added.Length, Difference.Removed.Length, Difference.Moved.Length);
        string changed = Invariant($"{added} added, {removed} removed, {moved} moved");
        terminal.Field("Paths", $"{changed}, {Difference.Unchanged.Length} unchanged; a backup counts as one");
        terminal.Field("Change costs", $"{Difference.Cost:#,0.##} {Currency} to buy, after what the old plan frees or has in stock");
        foreach ((_, string label, ImmutableArray<string> names) in Lists.Where(list => !list.Names.IsEmpty))
            terminal.Field(label, $"{names.Length}: {Words.Some(names, MostListed)}");
        terminal.Line();
        terminal.Table(["Figure", "Old", "New", "Change"], Difference.Figures.Select(string[] (figure) =>
        [
            figure.Name,
            Invariant($"{figure.Before:0.######}"),
            Invariant($"{figure.After:0.######}"),
            Invariant($"{figure.Change:+0.######;-0.######;0}"),
        ]));
        terminal.Fields("Notes", Notes());
        ShowList(terminal, "To buy", Difference.Purchases.Lines.Select(DescribePurchase));
        ShowList(terminal, "Added", Difference.Added.Select(connection => $"{Name(connection)}: {RouteOf(connection)}"));
        ShowList(terminal, "Removed", Difference.Removed.Select(connection => $"{Name(connection)}: {RouteOf(connection)}"));
        ShowList(terminal, "Moved", Difference.Moved.Select(DescribeMove));
        ShowList(terminal, "Riders added", GroomingChanges(change => change.RidersAdded));
        ShowList(terminal, "Riders removed", GroomingChanges(change => change.RidersRemoved));
    }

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

    private static void ShowList(Terminal terminal, string title, IEnumerable<string> entries)
    {
        string[] all = [.. entries];
        if (all.Length == 0)
            return;
        terminal.Line();
        terminal.Line($"{title}:");
        foreach (string entry in all.Take(MostListed))
            terminal.Line($"  {entry}");
        if (all.Length > MostListed)
            terminal.Line(Invariant($"  and {all.Length - MostListed} more, which --json lists"));
    }

    private static string DescribePurchase(Purchase line) =>
        Invariant($"{line.Node}: {line.Quantity} x {line.Part}{(line.Mode is null ? "" : $" {line.Mode}")} at {line.UnitPrice:#,0.###}");

    private static string DescribeMove(ConnectionChange change)
    {
        string aspects = string.Join(", ", change.Changed.Select(KebabCase.Of));
        return $"{Name(change.After)} ({aspects}): was {RouteOf(change.Before)}; now {RouteOf(change.After)}";
    }

    private static string Name(Connection connection) =>
        connection.Role == ConnectionRole.Protection ? $"{connection.Id}'s backup" : connection.Id;

    private static string RouteOf(Connection connection)
    {
        IEnumerable<string> lightpaths = connection.Lightpaths.Select(lightpath =>
            $"{string.Join(", ", lightpath.Links.IsEmpty ? lightpath.Nodes : lightpath.Links)} on {ChannelOf(lightpath)}");
        string hubs = connection.HubNodes.Any() ? $", changing carrier at {string.Join(", ", connection.HubNodes)}" : "";
        return string.Join(" | ", lightpaths) + hubs;
    }

    private static string ChannelOf(Lightpath lightpath) => lightpath.Channel is { } channel
        ? Invariant($"n = {channel.N}, m = {channel.M}, {lightpath.Carriers} x {lightpath.Transceiver} {lightpath.Mode}")
        : Invariant($"wavelength {lightpath.Slots.First}");

    private IEnumerable<string> GroomingChanges(Func<ConnectionChange, ImmutableArray<string>> demandsOf) => Difference.Regroomed
        .Where(change => !demandsOf(change).IsEmpty)
        .Select(change => $"{change.After.Id}: {string.Join(", ", demandsOf(change))}");

    /// <summary>Reasons why the figures of the two plans are not directly comparable.</summary>
    private IEnumerable<string> Notes()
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
