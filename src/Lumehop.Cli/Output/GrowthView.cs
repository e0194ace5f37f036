using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Cli.Output;

/// <summary>The part of a summary that tells live circuits from new ones.</summary>
internal static class GrowthView
{
    public static void Show(Terminal terminal, Plan plan)
    {
        if (plan.Problem.Live.IsEmpty)
            return;
        ImmutableArray<Move> moves = Moves.Of(plan);
        Problem problem = plan.Problem;
        ILookup<bool, Connection> byIsLive = plan.Connections.ToLookup(connection => problem.IsLiveConnection(connection.Id));
        int live = problem.Requests.Count(request => problem.IsLive(request.Id));
        int groomedOntoLive = (plan.IsGroomed ? ServicesOnlyOnLive(plan) : Requests(byIsLive[true])) - live;
        int onNew = plan.IsGroomed ? plan.Summary!.Served - live - groomedOntoLive : Requests(byIsLive[false]);
        terminal.Field("Live", $"{Words.Count(live, "connection")}, {(moves.IsEmpty ? "not moved, " : "")}with {Parts(byIsLive[true])}");
        MovesView.Show(terminal, plan, moves);
        terminal.Field("New", $"{Words.Count(onNew, "connection")} with {Parts(byIsLive[false])}");
        if (groomedOntoLive > 0)
            terminal.Field("", $"and {Words.Count(groomedOntoLive, "connection")} in spare room on live carriers");
        terminal.Fields("Raised", groomedOntoLive > 0 ? ModeRaises.Of(plan).Select(InWords) : []);
    }

    public static string InWords(RaisedLightpath raised)
    {
        string role = raised.Role == ConnectionRole.Protection ? " (backup)" : "";
        string lightpath = FormattableString.Invariant($"'{raised.ConnectionId}'{role}, lightpath {raised.Number}");
        return $"{lightpath}: {raised.FromMode} to {raised.ToMode}";
    }

    private static int ServicesOnlyOnLive(Plan plan) =>
        plan.Services.GroupBy(path => path.Id).Count(paths => paths.SelectMany(path => path.Over).All(plan.Problem.IsLiveConnection));

    private static int Requests(IEnumerable<Connection> connections) =>
        connections.Where(connection => connection.Role == ConnectionRole.Working).Sum(connection => connection.RequestIds.Length);

    private static string Parts(IEnumerable<Connection> connections) =>
        $"{Words.Count(connections.Sum(connection => connection.Lightpaths.Length), "lightpath")} and "
        + Words.Count(connections.SelectMany(connection => connection.Joints).Sum(joint => joint.Regenerators), "regenerator");
}
