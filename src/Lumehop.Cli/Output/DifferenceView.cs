using System.Text.Json.Nodes;
using Lumehop.Model;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>The difference between two plans, as text or JSON.</summary>
internal sealed record DifferenceView(PlanDifference Difference)
{
    private const int MostListed = 20;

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
        terminal.Field("Paths", $"{Difference.Added.Length} added, {Difference.Removed.Length} removed, {Difference.Moved.Length} moved, {Difference.Unchanged.Length} unchanged; a backup counts as one");
        foreach ((_, string label, ImmutableArray<string> names) in Lists.Where(list => !list.Names.IsEmpty))
            terminal.Field(label, $"{names.Length}: {Words.Some(names, MostListed)}");
        terminal.Line();
        terminal.Table(["Figure", "Old", "New", "Change"], Difference.Figures.Select(string[] (figure) =>
            [figure.Name, Invariant($"{figure.Before:0.######}"), Invariant($"{figure.After:0.######}"), Invariant($"{figure.Change:+0.######;-0.######;0}")]));
        terminal.Fields("Notes", Notes());
        ShowList(terminal, "Added", Difference.Added.Select(connection => $"{Name(connection)}: {Course(connection)}"));
        ShowList(terminal, "Removed", Difference.Removed.Select(connection => $"{Name(connection)}: {Course(connection)}"));
        ShowList(terminal, "Moved", Difference.Moved.Select(change =>
            $"{Name(change.After)} ({string.Join(", ", change.Changed.Select(KebabCase.Of))}): was {Course(change.Before)}; now {Course(change.After)}"));
        ShowList(terminal, "Riders added", Difference.Regroomed.Where(change => !change.RidersAdded.IsEmpty).Select(change => $"{change.After.Id}: {string.Join(", ", change.RidersAdded)}"));
        ShowList(terminal, "Riders removed", Difference.Regroomed.Where(change => !change.RidersRemoved.IsEmpty).Select(change => $"{change.After.Id}: {string.Join(", ", change.RidersRemoved)}"));
    }

    public JsonObject ToJson()
    {
        JsonObject json = new()
        {
            ["added"] = JsonList.Of(Difference.Added, ToJson),
            ["removed"] = JsonList.Of(Difference.Removed, ToJson),
            ["moved"] = JsonList.Of(Difference.Moved, ToJson),
            ["unchanged"] = JsonList.Of(Difference.Unchanged, change => ToJson(change.After)),
            ["riders"] = JsonList.Of(Difference.Regroomed, change =>
                new JsonObject { ["id"] = change.After.Id, ["added"] = JsonList.Of(change.RidersAdded), ["removed"] = JsonList.Of(change.RidersRemoved) }),
        };
        foreach ((string key, _, ImmutableArray<string> names) in Lists)
            json[key] = JsonList.Of(names);
        json["summary"] = new JsonObject(Difference.Figures.Select(figure =>
            KeyValuePair.Create<string, JsonNode?>(figure.Name, new JsonObject { ["old"] = figure.Before, ["new"] = figure.After, ["change"] = figure.Change })));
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

    private static string Name(Connection connection) => connection.Role == ConnectionRole.Protection ? $"{connection.Id}'s backup" : connection.Id;

    private static string Course(Connection connection) => string.Join(" | ", connection.Lightpaths.Select(lightpath =>
        $"{string.Join(", ", lightpath.Links.IsEmpty ? lightpath.Nodes : lightpath.Links)} on {ChannelOf(lightpath)}"));

    private static string ChannelOf(Lightpath lightpath) => lightpath.Channel is { } channel
        ? Invariant($"n = {channel.N}, m = {channel.M}, {lightpath.Carriers} x {lightpath.Transceiver} {lightpath.Mode}")
        : Invariant($"wavelength {lightpath.Slots.First}");

    /// <summary>What keeps the figures of the two plans from being compared as they stand.</summary>
    private IEnumerable<string> Notes()
    {
        (Problem before, Problem after) = (Difference.Before.Problem, Difference.After.Problem);
        if (!before.Live.IsEmpty)
            yield return "The old plan's costs cover only what it adds to its live circuits.";
        if (!after.Live.IsEmpty)
            yield return "The new plan's costs cover only what it adds to its live circuits.";
        if (before.Equipment.Prices.Currency != after.Equipment.Prices.Currency)
            yield return $"The old costs are in {before.Equipment.Prices.Currency}, and the new in {after.Equipment.Prices.Currency}.";
        if (before.Settings.Qot != after.Settings.Qot)
            yield return $"The old plan's quality model is {KebabCase.Of(before.Settings.Qot)}, and the new one's {KebabCase.Of(after.Settings.Qot)}.";
        if (before.Settings.Duplex != after.Settings.Duplex)
            yield return $"Only the {(before.Settings.Duplex ? "old" : "new")} plan is duplex.";
    }
}
