using System.Text.Json;
using Lumehop.Model;
using Lumehop.Report.Maps;
using static System.FormattableString;

namespace Lumehop.Report.Page;

/// <summary>The plan as the page's script reads it. The shapes are declared in script/data.ts.</summary>
internal sealed class PageData(Plan plan, MapLayout map)
{
    private readonly Network _network = plan.Problem.Network;
    private readonly QualityProfile? _profile = QualityProfile.Of(plan);
    private readonly DetailColumns _details = DetailColumns.OfRequests(plan.Problem);

    /// <summary>The default encoder escapes angle brackets, so no name can end the script element that holds this.</summary>
    public string ToJson()
    {
        int next = 0;
        object[] ChainOf(Connection path) => [.. path.Lightpaths.Select(lightpath => Describe(lightpath, next++))];
        ILookup<string, (Connection Connection, object[] Chain)> pathsById = plan.Connections
            .Select(connection => (connection, ChainOf(connection)))
            .ToLookup(path => path.connection.Id);
        return JsonSerializer.Serialize(new
        {
            channel = plan.Problem.Grid.Unit,
            slots = Math.Max(1, plan.Problem.OfferedSlots ?? plan.Summary?.Wavelengths ?? 1),
            duplex = plan.Problem.Settings.Duplex,
            marginUnit = plan.Problem.Settings.Qot == QotModel.Reach ? "km" : "dB",
            figure = _profile?.Figure,
            map = new { width = map.Width, height = map.Height, land = map.Land },
            detailHeadings = _details.Headings,
            nodes = Nodes(),
            links = Links(),
            connections = pathsById.Select(Describe),
        });
    }

    private IEnumerable<object> Nodes() => _network.Nodes.Zip(map.Nodes, (node, at) => new
    {
        name = node.Name,
        x = at.X,
        y = at.Y,
        details = Lines(node.Details),
        regenerators = plan.Summary?.RegeneratorsBySite.GetValueOrDefault(node.Name) ?? 0,
    });

    private IEnumerable<object> Links()
    {
        int[] loads = LinkLoads.Of(plan).Used;
        Dictionary<string, Failure> cuts = FailureAnalysis.LinkCuts(plan);
        return _network.Links.Select((link, index) => new
        {
            id = link.Id,
            from = _network.NodeIndex(link.From),
            to = _network.NodeIndex(link.To),
            km = link.LengthKm ?? 0,
            path = map.LinkPaths[index],
            load = loads[index],
            details = Lines(link.Details),
            lostDetails = _details.Cells(cuts.GetValueOrDefault(link.Id)?.Lost ?? []),
            lost = cuts.GetValueOrDefault(link.Id)?.Lost ?? [],
            survived = cuts.GetValueOrDefault(link.Id)?.Survived.Length ?? 0,
        });
    }

    /// <param name="paths">A connection's working path, and its backup if it has one.</param>
    private object Describe(IEnumerable<(Connection Connection, object[] Chain)> paths)
    {
        (Connection working, object[] workingChain) = paths.First(path => path.Connection.Role == ConnectionRole.Working);
        object[]? backupChain = paths.FirstOrDefault(path => path.Connection.Role == ConnectionRole.Protection).Chain;
        return new
        {
            id = working.Id,
            demands = working.RequestIds,
            details = _details.Cells(working.RequestIds),
            from = _network.NodeIndex(working.From),
            to = _network.NodeIndex(working.To),
            isNew = !plan.Problem.IsLive(working.Id),
            working = workingChain,
            backup = backupChain ?? [],
        };
    }

    private object Describe(Lightpath lightpath, int index) => new
    {
        nodes = lightpath.Nodes.Select(_network.NodeIndex),
        links = lightpath.Links.Select(_network.FindLink),
        first = lightpath.Slots.First,
        width = lightpath.Slots.Width,
        label = LabelOf(lightpath),
        margin = Round(_profile?.Values[index] is [.., var last] ? last - _profile.Limits[index] : null),
        limit = Round(_profile?.Limits[index]),
        isReturn = _profile?.IsReturn[index] ?? false,
        values = (_profile?.Values[index] ?? []).Select(value => Round(value)),
    };

    private static IEnumerable<string> Lines(ImmutableArray<KeyValuePair<string, string>> details) =>
        details.Select(cell => $"{cell.Key}: {cell.Value}");

    private static string LabelOf(Lightpath lightpath)
    {
        if (lightpath.Channel is not { } channel)
            return Invariant($"wavelength {lightpath.Slots.First}");
        string carriers = lightpath.Carriers > 1 ? Invariant($"{lightpath.Carriers} × ") : "";
        string spectrum = Invariant($"slots {lightpath.Slots.First}–{lightpath.Slots.Last} (n {channel.N}, m {channel.M})");
        return $"{carriers}{lightpath.Transceiver} {lightpath.Mode}, {spectrum}";
    }

    private static double? Round(double? value) => value is { } number ? Math.Round(number, 3) : null;
}
