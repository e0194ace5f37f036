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
        ILookup<string, (Connection Connection, object[] Chain)> pathsById = Chains().ToLookup(path => path.Connection.Id);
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

    /// <summary>Each path from end to end. The profile numbers the lightpaths in the order of the plan's connections.</summary>
    private IEnumerable<(Connection Connection, object[] Chain)> Chains()
    {
        List<int> firsts = [0];
        foreach (Connection connection in plan.Connections)
            firsts.Add(firsts[^1] + connection.Lightpaths.Length);
        IEnumerable<(int Index, bool IsReversed)> LightpathsOf(Ride ride) =>
            ride.InOrder(Enumerable.Range(firsts[ride.Index], ride.Carrier.Lightpaths.Length)).Select(index => (index, ride.IsReversed));
        (Connection, object[]) ChainOf(Connection path, IEnumerable<Ride> rides) =>
        (
            path,
            [.. rides.SelectMany(LightpathsOf).Select((lit, at) =>
                Describe(path.Lightpaths[at], lit.Index, lit.IsReversed, path.CarrierIds.ElementAtOrDefault(at)))]
        );

        return plan.IsGroomed
            ? new Grooming(plan).Paths.Select(path => ChainOf(path.ToConnection(), path.Rides))
            : plan.Connections.Select((path, index) => ChainOf(path, [new Ride(path, index, IsReversed: false)]));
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

    private object Describe(Lightpath lightpath, int index, bool isReversed, string? carrier) => new
    {
        nodes = lightpath.Nodes.Select(_network.NodeIndex),
        links = lightpath.Links.Select(_network.FindLink),
        first = lightpath.Slots.First,
        width = lightpath.Slots.Width,
        carrier,
        label = carrier is null ? LabelOf(lightpath) : $"{carrier}: {LabelOf(lightpath)}",
        margin = Round(_profile?.Values[index] is [.., var last] ? last - _profile.Limits[index] : null),
        limit = Round(_profile?.Limits[index]),
        isReturn = (_profile?.IsReturn[index] ?? false) != isReversed,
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
