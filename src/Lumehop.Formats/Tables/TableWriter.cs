using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Writes the CSV tables that Lumehop reads. A column that no row needs is left out.</summary>
internal static class TableWriter
{
    public static string Links(Network network) => Write(
        network.Links,
        link => link.Details,
        ("from", link => link.From),
        ("to", link => link.To),
        ("km", link => link.LengthKm),
        ("id", link => link.Id),
        ("one_way", link => link.OneWay ? "yes" : null),
        ("pair", link => link.Pair),
        ("srlg", link => link.Srlgs.IsEmpty ? null : string.Join('|', link.Srlgs)),
        ("loss_db", link => link.LossDb),
        ("loss_db_az", link => link.LossDbAz),
        ("loss_db_za", link => link.LossDbZa),
        ("spans", link => link.Spans),
        ("amplifier", link => link.Amplifier),
        ("bands", link => BandNames.Text(link.Bands)),
        ("fibre", link => link.FibreType),
        ("barred", link => ChannelRanges.Write(link.Barred)));

    public static string Nodes(Network network) => Write(
        network.Nodes,
        node => node.Details,
        ("name", node => node.Name),
        ("lat", node => node.Position?.Latitude),
        ("lon", node => node.Position?.Longitude),
        ("type", node => KebabCase.Of(node.Type)),
        ("regenerate", node => node.CanRegenerate ? null : "no"),
        ("site_price", node => node.SitePrice),
        ("groom", node => node.CanGroom ? null : "no"),
        ("hub_gbps", node => node.HubGbps));

    public static string Traffic(IReadOnlyList<Demand> demands, bool withIds, Network? network = null) =>
        Traffic(demands, withIds, network, noRate: demands.Any(demand => demand.Gbps is not null) ? TrafficTable.AnyRate : null);

    private static string Traffic(IReadOnlyList<Demand> demands, bool withIds, Network? network, object? noRate) => Write(
        demands,
        demand => demand.Details,
        ("from", demand => demand.From),
        ("to", demand => demand.To),
        ("count", demand => demand.Count),
        ("gbps", demand => demand.ClientType ?? demand.Gbps ?? noRate),
        ("id", demand => withIds ? demand.Id : null),
        ("protection", demand => demand.Protection is { } protection ? KebabCase.Of(protection) : null),
        ("via", demand => WaypointNames.Write(demand.Route.Via, network)),
        ("avoid", demand => WaypointNames.Write(demand.Route.Avoid, network)),
        ("mode", demand => demand.Mode),
        ("frequency", demand => demand.FrequencyThz),
        ("max_latency_ms", demand => demand.MaxLatencyMs),
        ("year", demand => demand.Year),
        ("priority", demand => demand.Priority == 0 ? null : demand.Priority));

    private static string Write<T>(
        IReadOnlyList<T> items,
        Func<T, ImmutableArray<KeyValuePair<string, string>>> details,
        params (string Heading, Func<T, object?> Cell)[] columns)
    {
        // A kept column must not be read back as one of Lumehop's.
        (string, Func<T, object?>) Other(string heading) => (
            TableShapes.IsColumnName(heading) ? $"{heading} note" : heading,
            item => details(item).FirstOrDefault(cell => cell.Key == heading).Value);

        IEnumerable<string> others = items.SelectMany(item => details(item)).Select(cell => cell.Key).Distinct();
        (string Heading, Func<T, object?> Cell)[] used =
            [.. columns.Where(column => items.Any(item => column.Cell(item) is not null)), .. others.Select(Other)];
        return CsvText.Write(items.Select(item => used.Select(column => column.Cell(item))).Prepend(used.Select(column => column.Heading)));
    }
}
