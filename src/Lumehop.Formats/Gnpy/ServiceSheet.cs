using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the Service sheet of a GNPy workbook.</summary>
internal static class ServiceSheet
{
    /// <returns>Null if the file is not a workbook with such a sheet.</returns>
    public static GnpyServices? TryRead(string path, byte[] bytes, Diagnostics diagnostics)
    {
        if (!TableFile.IsWorkbook(bytes))
            return null;
        CellGrid? grid = GnpySheet.Find(TableFile.SheetsOf(path, bytes), "Service");
        if (grid is null || GnpySheet.HeaderIndex(grid, "route id", "TRX type") < 0)
            return null;
        GnpyServices services = new(grid.File, [], []);
        foreach (GnpyRow row in new GnpySheet(grid, "route id", "Source", "Destination", "TRX type", "System: spacing").Rows)
            diagnostics.Attempt(grid.File, row.Place.Line, () => Add(row, services));
        diagnostics.ThrowIfErrors();
        return services;
    }

    private static void Add(GnpyRow row, GnpyServices services)
    {
        string id = row.Required("route id");
        bool isLoose = row.Text("is loose")?.ToUpperInvariant() switch
        {
            null or "YES" or "TRUE" => true,
            "NO" or "FALSE" => false,
            _ => throw row.Place.Error($"'routing: is loose?' cannot be '{row.Text("is loose")}'.", "Write yes or no."),
        };
        services.Requests.Add(new GnpyRequest(row.Place, id, row.Required("Source"), row.Required("Destination"))
        {
            Transceiver = row.Text("TRX type"),
            Mode = row.Text("Mode"),
            SpacingGhz = row.Number("spacing") ?? throw row.Place.Error("'System: spacing' is empty.", "Give the spacing in GHz."),
            Gbps = row.Number("path bandwidth"),
            OutputPowerDbm = row.Number("input power"),
            LimitsLoad = row.Number("nb of channels") is not null,
            Hops = [.. row.List("routing: path").Select(name => new GnpyHop(name, isLoose))],
        });

        // GNPy turns this column into a group that is disjoint in "node link".
        if (row.List("disjoint from") is { IsEmpty: false } others)
            services.Groups.Add(new GnpyGroup(row.Place, [id, .. others], Disjointness.Node));
    }
}
