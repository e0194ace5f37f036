using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>Fails each link, node and SRLG of a plan alone. Nothing is rerouted: only a backup saves a connection.</summary>
public static class FailureAnalysis
{
    private enum Fate
    {
        Lost,
        LostWithBackup,
        Survived,
        Exposed,
        EndingThere,
    }

    /// <summary>Every single failure, those that lose the most first.</summary>
    /// <exception cref="ModelException">The plan is not valid.</exception>
    public static ImmutableArray<Failure> Of(Plan plan) => OfChecked(ValidPlan.Of(plan));

    internal static ImmutableArray<Failure> OfChecked(Plan plan)
    {
        Network network = plan.Problem.Network;
        Dictionary<string, Connection> backups = plan.Connections.Where(connection => connection.Role == ConnectionRole.Protection).ToDictionary(backup => backup.Id);
        ILookup<Risk, (Fate Fate, Connection Connection)> hits = plan.Connections.Where(connection => connection.Role == ConnectionRole.Working)
            .SelectMany(working => Fates(network, working, backups.GetValueOrDefault(working.Id)), (working, hit) => (hit.Risk, hit.Fate, Working: working))
            .ToLookup(hit => hit.Risk, hit => (hit.Fate, hit.Working));
        return [.. AllRisks(network).Select(risk => Gather(risk, hits[risk]))
            .OrderByDescending(failure => failure.Lost.Length).ThenByDescending(failure => failure.Survived.Length)
            .ThenBy(failure => failure.Risk.Kind).ThenBy(failure => failure.Risk.Id, StringComparer.Ordinal)];
    }

    private static Failure Gather(Risk risk, IEnumerable<(Fate Fate, Connection Connection)> hits)
    {
        ImmutableArray<string> Ids(params Fate[] fates) => [.. hits.Where(hit => fates.Contains(hit.Fate)).SelectMany(hit => hit.Connection.RequestIds)];

        return new Failure
        {
            Risk = risk,
            Lost = Ids(Fate.Lost, Fate.LostWithBackup),
            LostWithBackup = Ids(Fate.LostWithBackup),
            Survived = Ids(Fate.Survived),
            Exposed = Ids(Fate.Exposed),
            EndingThere = Ids(Fate.EndingThere),
        };
    }

    private static IEnumerable<(Risk Risk, Fate Fate)> Fates(Network network, Connection working, Connection? backup)
    {
        HashSet<Risk> onWorking = RisksOf(network, working);
        HashSet<Risk> onBackup = backup is null ? [] : RisksOf(network, backup);
        Fate FateUnder(Risk risk) =>
            risk.Kind == RiskKind.Node && (risk.Id == working.From || risk.Id == working.To) ? Fate.EndingThere
            : backup is null ? Fate.Lost
            : !onWorking.Contains(risk) ? Fate.Exposed
            : onBackup.Contains(risk) ? Fate.LostWithBackup
            : Fate.Survived;

        return onWorking.Union(onBackup).Select(risk => (risk, FateUnder(risk)));
    }

    private static HashSet<Risk> RisksOf(Network network, Connection path) =>
    [
        .. path.Lightpaths.SelectMany(lightpath => lightpath.Nodes).Select(node => new Risk(RiskKind.Node, node)),
        .. path.Lightpaths.SelectMany(lightpath => lightpath.Links).SelectMany(link => RisksOf(network.Links[network.FindLink(link)!.Value])),
    ];

    private static IEnumerable<Risk> RisksOf(Link link) => link.Srlgs.Select(srlg => new Risk(RiskKind.Srlg, srlg)).Prepend(new Risk(RiskKind.Link, link.Id));

    private static IEnumerable<Risk> AllRisks(Network network) =>
        network.Links.SelectMany(RisksOf).Union(network.Nodes.Select(node => new Risk(RiskKind.Node, node.Name)));
}
