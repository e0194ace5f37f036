using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop.Cli.Output;

/// <summary>The part of a summary that names the live circuits which moved.</summary>
internal static class MovesView
{
    private const int MostListed = 20;

    public static void Show(Terminal terminal, Plan plan, ImmutableArray<Move> moves)
    {
        int allowed = plan.Problem.Settings.MayMove;
        if (allowed == 0)
            return;
        terminal.Field("Moved", $"{Words.Count(moves.Length, "live circuit")}, of at most {allowed}");
        foreach (Move move in moves.Take(MostListed))
            terminal.Field("", $"{move.Id}: {InWords(plan.Problem.Network, move)}");
        if (moves.Length > MostListed)
            terminal.Field("", $"and {Listing.Of(moves.Skip(MostListed).Select(move => move.Id))}");
    }

    private static string InWords(Network network, Move move)
    {
        string Route(Lightpath lightpath) => string.Join(" - ", lightpath.Nodes.Where(node => !network.IsHut(network.NodeIndex(node))));
        (string verb, Func<Lightpath, string> describe) = move.Kind switch
        {
            MoveKind.Channel => ("retuned", Channel),
            MoveKind.Mode => ("changed", lightpath => $"{lightpath.Transceiver} {lightpath.Mode} at {Channel(lightpath)}"),
            _ => ("rerouted", (Func<Lightpath, string>)Route),
        };
        string Paths(ImmutableArray<Connection> paths) =>
            string.Join(" with backup ", paths.Select(path => string.Join(" | ", path.Lightpaths.Select(describe))));
        return $"{verb} from {Paths(move.Before)} to {Paths(move.After)}";
    }

    private static string Channel(Lightpath lightpath) => lightpath.Channel is { } channel
        ? FormattableString.Invariant($"{channel.CentreGhz / 1000:0.#####} THz")
        : FormattableString.Invariant($"wavelength {lightpath.Slots.First}");
}
