using System.Text.Json;
using Lumehop.Model;
using Lumehop.Report.Maps;

namespace Lumehop.Report.Page;

/// <summary>The plan as the page's script reads it. The shapes are declared in script/data.ts.</summary>
internal sealed class PageData(Plan plan, MapLayout map)
{
    private readonly Network _network = plan.Problem.Network;
    private readonly QualityProfile? _profile = QualityProfile.Of(plan);

    /// <summary>The default encoder escapes angle brackets, so no name can end the script element that holds this.</summary>
    public string ToJson()
    {
        int next = 0;
        ILookup<string, (Connection Connection, object[] Chain)> paths = plan.Connections
            .Select(connection => (connection, connection.Lightpaths.Select(lightpath => Describe(lightpath, next++)).ToArray())).ToLookup(path => path.connection.Id);
        return JsonSerializer.Serialize(new
        {
            channel = plan.Problem.Band is null ? "wavelength" : "slot",
            slots = Math.Max(1, plan.Problem.Settings.Wavelengths ?? plan.Problem.Band?.Slots ?? plan.Summary?.Wavelengths ?? 1),
            duplex = plan.Problem.Settings.Duplex,
            marginUnit = plan.Problem.Settings.Qot == QotModel.Reach ? "km" : "dB",
            figure = _profile?.Figure,
            map = new { width = map.Width, height = map.Height, land = map.Land },
            nodes = _network.Nodes.Zip(map.Nodes, (node, at) => new { name = node.Name, x = at.X, y = at.Y, regenerators = plan.Summary?.RegeneratorsBySite.GetValueOrDefault(node.Name) ?? 0 }),
            links = Links(),
            connections = paths.Select(both => Describe(both.First(path => path.Connection.Role == ConnectionRole.Working), both.FirstOrDefault(path => path.Connection.Role == ConnectionRole.Protection).Chain)),
        });
    }

    private IEnumerable<object> Links()
    {
        int[] loads = LinkLoads.Of(plan).Used;
        Dictionary<string, Failure> cuts = FailureAnalysis.OfChecked(plan).Where(failure => failure.Risk.Kind == RiskKind.Link).ToDictionary(failure => failure.Risk.Id);
        return _network.Links.Select((link, index) => new
        {
            id = link.Id,
            from = _network.NodeIndex(link.From),
            to = _network.NodeIndex(link.To),
            km = link.LengthKm ?? 0,
            path = map.LinkPaths[index],
            load = loads[index],
            lost = cuts.GetValueOrDefault(link.Id)?.Lost ?? [],
            survived = cuts.GetValueOrDefault(link.Id)?.Survived.Length ?? 0,
        });
    }

    private object Describe((Connection Connection, object[] Chain) working, object[]? backup) => new
    {
        id = working.Connection.Id,
        demands = working.Connection.RequestIds,
        from = _network.NodeIndex(working.Connection.From),
        to = _network.NodeIndex(working.Connection.To),
        isNew = !plan.Problem.IsLive(working.Connection.Id),
        working = working.Chain,
        backup = backup ?? [],
    };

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

    private static string LabelOf(Lightpath lightpath) => lightpath.Channel is { } channel
        ? FormattableString.Invariant($"{(lightpath.Carriers > 1 ? $"{lightpath.Carriers} × " : "")}{lightpath.Transceiver} {lightpath.Mode}, slots {lightpath.Slots.First}–{lightpath.Slots.Last} (n {channel.N}, m {channel.M})")
        : FormattableString.Invariant($"wavelength {lightpath.Slots.First}");

    private static double? Round(double? value) => value is { } number ? Math.Round(number, 3) : null;
}
