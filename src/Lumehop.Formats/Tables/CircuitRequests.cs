using System.Globalization;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Tables;

/// <summary>Reads the requests that ride a circuit of an exported table of lightpaths.</summary>
internal sealed class CircuitRequests(Problem problem, Diagnostics diagnostics, Table table)
{
    private const string Alone = " alone";
    private const string UsePlanFile = "Give the plan file instead.";

    private readonly Dictionary<string, string> _circuitOf = [];
    private bool _hasWarned;

    /// <param name="paths">The working path, and its backup if it has one.</param>
    public Demand[] Of(TableRow row, Connection[] paths)
    {
        Connection working = paths[0];
        string listed = row.Text(CircuitExport.Requests);
        string[] ids = listed == working.Id ? [listed] : Items(listed);
        if (ids.Length == 0)
            throw row.Empty(CircuitExport.Requests);
        foreach (string id in ids.Where(id => !_circuitOf.TryAdd(id, working.Id)))
        {
            string cause = $"Request '{id}' rides both '{_circuitOf[id]}' and '{working.Id}'.";
            throw row.Error(cause, $"List it once. If the plan is groomed, this table does not hold its hubs. {UsePlanFile}");
        }

        string?[] rates = ForEach(row, CircuitExport.Rates, ids.Length), protections = ForEach(row, CircuitExport.Protections, ids.Length);
        bool isSplit = paths.SelectMany(path => path.Lightpaths).Any(lightpath => lightpath.Carriers > 1);
        return [.. ids.Select((id, index) => WithRate(row, rates[index], paths, ids.Length, new Demand(id, working.From, working.To)
        {
            MaySplit = isSplit,
            Protection = ProtectionOf(row, protections[index], hasBackup: paths.Length > 1),

            // A shared carrier lists the details of all its requests in one cell.
            Details = ids.Length == 1 ? row.Details() : [],
        }))];
    }

    private static string[] Items(string text) => text.Split(", ", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string?[] ForEach(TableRow row, Column column, int requests)
    {
        if (row.OptionalText(column) is not { } text)
            return new string?[requests];
        string[] values = Items(text);
        string fault = Invariant($"has {values.Length} values, and the requests number {requests}");
        return values.Length == requests ? values : throw row.CellError(column, fault, "Give one for each, with ', ' between them.");
    }

    private static Protection ProtectionOf(TableRow row, string? text, bool hasBackup)
    {
        Protection? stated = text is null ? null : Enum.GetValues<Protection>()
            .Select(kind => (Protection?)kind)
            .FirstOrDefault(kind => NameText.Key(kind.ToString()!) == NameText.Key(text))
            ?? throw row.CellError(CircuitExport.Protections, "is not known", "Write 'none', 'link', 'node', 'srlg' or 'node+srlg'.");
        return stated ?? (hasBackup ? Protection.Link : Protection.None);
    }

    private Demand WithRate(TableRow row, string? text, Connection[] paths, int riders, Demand demand)
    {
        if (!problem.Grid.IsFlexible || (text is null && riders == 1 && table.Has(CircuitExport.Rates)))
            return demand;
        if (text is null)
            return Filling(row, paths, riders, demand);
        bool isAlone = text.EndsWith(Alone, StringComparison.Ordinal);
        string rate = isAlone ? text[..^Alone.Length] : text;
        Client? client = double.TryParse(rate, NumberStyles.Float, CultureInfo.InvariantCulture, out double gbps)
            ? new Client(Type: null, gbps)
            : ClientTypes.Find(rate);
        return client is { Gbps: > 0 and <= DemandList.MostGbps } known
            ? demand with { Gbps = known.Gbps, ClientType = known.Type, MayShare = !isAlone }
            : throw row.CellError(CircuitExport.Rates, "is not a rate", "Give Gb/s as in '2.5', or a client type such as '100GE'.");
    }

    /// <summary>With no rates, the only safe reading is that the requests fill their carrier.</summary>
    private Demand Filling(TableRow row, Connection[] paths, int riders, Demand demand)
    {
        if (!_hasWarned)
            diagnostics.Warn(table.File, row.Line, "A carrier whose requests have no rates counts as full.", UsePlanFile);
        _hasWarned = true;
        return demand with { Gbps = paths.SelectMany(path => path.Lightpaths).Min(lightpath => lightpath.Gbps) / riders };
    }
}
