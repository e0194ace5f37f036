using Lumehop.Model;

namespace Lumehop.Report.Changes;

/// <summary>The actions of a step as sentences.</summary>
internal static class StepWords
{
    public static IEnumerable<string> Of(IEnumerable<WorkAction> actions) => actions.Select(action => action.Kind switch
    {
        WorkActionKind.Light => $"Light {Describe(action.Circuit!)}.",
        WorkActionKind.TakeDown => $"Take down {Describe(action.Circuit!)}.",
        WorkActionKind.Connect => $"Connect {Names(action.Paths.Select(path => path.New!))}{Destination(action)}.",
        WorkActionKind.Switch => $"Switch {Names(action.Paths.Select(path => path.New!))} over{Destination(action)}.",
        _ => $"Disconnect {Names(action.Paths.Select(path => path.Old!))}.",
    });

    /// <summary>The nodes of a lightpath from ROADM to ROADM, without the huts between.</summary>
    public static string Route(Network network, Lightpath lightpath) =>
        string.Join(" > ", lightpath.Nodes.Where(node => !LineWork.IsHut(network, node)));

    private static string Names(IEnumerable<Ridden> paths) => string.Join(", ", paths.Select(path => path.Name));

    /// <summary>Empty where the one circuit has the name of its service.</summary>
    private static string Destination(WorkAction action)
    {
        Ridden path = action.Paths[0].New!;
        if (path.Over is [var only] && action.Paths.Any(rider => rider.New!.Name == only.Name))
            return "";
        string hubs = path.Hubs.IsEmpty ? "" : $", changing at {string.Join(", ", path.Hubs)}";
        return $" to {string.Join(", ", path.Over.Select(circuit => circuit.Name))}{hubs}";
    }

    private static string Describe(Circuit circuit)
    {
        string Lit(Lightpath lightpath)
        {
            (string route, string channel) = (Route(circuit.Problem.Network, lightpath), Card.ChannelOf(lightpath));
            return lightpath.Channel is null ? $"{route} on wavelength {channel}" : $"{route} at {channel} THz";
        }

        string Whole(Connection path) => $"{Circuit.NameOf(path)} [{string.Join("; ", path.Lightpaths.Select(Lit))}]";
        return string.Join(" and ", circuit.Connections.Select(Whole));
    }
}
