using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>The difference between two plans, as text.</summary>
internal sealed record DifferenceView(PlanDifference Difference)
{
    private const int MostListed = 20;

    private readonly Comparison _comparison = new(Difference);

    public void Show(Terminal terminal)
    {
        (int added, int removed, int moved) = (Difference.Added.Length, Difference.Removed.Length, Difference.Moved.Length);
        string changed = Invariant($"{added} added, {removed} removed, {moved} moved");
        terminal.Field("Paths", $"{changed}, {Difference.Unchanged.Length} unchanged; a backup counts as one");
        string currency = _comparison.Currency;
        terminal.Field("Change costs", $"{Difference.Cost:#,0.##} {currency} to buy, after what the old plan frees or has in stock");
        foreach ((_, string label, ImmutableArray<string> names) in _comparison.Lists.Where(list => !list.Names.IsEmpty))
            terminal.Field(label, $"{names.Length}: {Words.Some(names, MostListed)}");
        terminal.Line();
        terminal.Table(["Figure", "Old", "New", "Change"], Difference.Figures.Select(string[] (figure) =>
        [
            figure.Name,
            Invariant($"{figure.Before:0.######}"),
            Invariant($"{figure.After:0.######}"),
            Invariant($"{figure.Change:+0.######;-0.######;0}"),
        ]));
        terminal.Fields("Notes", _comparison.Notes());
        ShowList(terminal, "To buy", Difference.Purchases.Lines.Select(DescribePurchase));
        ShowList(terminal, "Added", Difference.Added.Select(connection => $"{Name(connection)}: {RouteOf(connection)}"));
        ShowList(terminal, "Removed", Difference.Removed.Select(connection => $"{Name(connection)}: {RouteOf(connection)}"));
        ShowList(terminal, "Moved", Difference.Moved.Select(DescribeMove));
        ShowList(terminal, "Riders added", GroomingChanges(change => change.RidersAdded));
        ShowList(terminal, "Riders removed", GroomingChanges(change => change.RidersRemoved));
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
}
