using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>Fails each link, node and SRLG of a plan alone. Nothing is rerouted: only a backup saves a connection.</summary>
public static class FailureAnalysis
{
    private enum Outcome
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
        ImmutableArray<Connection> paths = plan.Paths();
        Dictionary<string, Connection> backups = paths
            .Where(connection => connection.Role == ConnectionRole.Protection)
            .ToDictionary(backup => backup.Id);
        ILookup<Risk, Impact> impacts = paths
            .Where(connection => connection.Role == ConnectionRole.Working)
            .SelectMany(working => ImpactsOn(network, working, backups.GetValueOrDefault(working.Id)))
            .ToLookup(impact => impact.Risk);
        return [.. AllRisks(network)
            .Select(risk => Summarise(risk, impacts[risk]))
            .OrderByDescending(failure => failure.Lost.Length)
            .ThenByDescending(failure => failure.Survived.Length)
            .ThenBy(failure => failure.Risk.Kind)
            .ThenBy(failure => failure.Risk.Id, StringComparer.Ordinal)];
    }

    /// <summary>The failure of each link of a checked plan, by the link's id. The pairs of one cable fail together.</summary>
    internal static Dictionary<string, Failure> LinkCuts(Plan plan)
    {
        var byCable = OfChecked(plan).Where(failure => failure.Risk.Kind == RiskKind.Link).ToDictionary(failure => failure.Risk.Id);
        return plan.Problem.Network.Links.ToDictionary(link => link.Id, link => byCable[link.Cable ?? link.Id]);
    }

    private static Failure Summarise(Risk risk, IEnumerable<Impact> impacts)
    {
        ImmutableArray<string> Ids(params Outcome[] outcomes) =>
            [.. impacts.Where(impact => outcomes.Contains(impact.Outcome)).SelectMany(impact => impact.Working.RequestIds)];

        return new Failure
        {
            Risk = risk,
            Lost = Ids(Outcome.Lost, Outcome.LostWithBackup),
            LostWithBackup = Ids(Outcome.LostWithBackup),
            Survived = Ids(Outcome.Survived),
            Exposed = Ids(Outcome.Exposed),
            EndingThere = Ids(Outcome.EndingThere),
        };
    }

    private static IEnumerable<Impact> ImpactsOn(Network network, Connection working, Connection? backup)
    {
        HashSet<Risk> onWorking = RisksOf(network, working);
        HashSet<Risk> onBackup = backup is null ? [] : RisksOf(network, backup);
        Outcome OutcomeOf(Risk risk)
        {
            if (risk.Kind == RiskKind.Node && (risk.Id == working.From || risk.Id == working.To))
                return Outcome.EndingThere;
            if (backup is null)
                return Outcome.Lost;
            if (!onWorking.Contains(risk))
                return Outcome.Exposed;
            return onBackup.Contains(risk) ? Outcome.LostWithBackup : Outcome.Survived;
        }

        return onWorking.Union(onBackup).Select(risk => new Impact(risk, OutcomeOf(risk), working));
    }

    private static HashSet<Risk> RisksOf(Network network, Connection path)
    {
        IEnumerable<string> nodes = path.Lightpaths.SelectMany(lightpath => lightpath.Nodes);
        IEnumerable<Link> links = path.Lightpaths
            .SelectMany(lightpath => lightpath.Links)
            .Select(id => network.Links[network.FindLink(id)!.Value]);
        return [.. nodes.Select(node => new Risk(RiskKind.Node, node)), .. links.SelectMany(RisksOf)];
    }

    private static IEnumerable<Risk> RisksOf(Link link) =>
        link.Srlgs.Select(srlg => new Risk(RiskKind.Srlg, srlg)).Prepend(new Risk(RiskKind.Link, link.Cable ?? link.Id));

    private static IEnumerable<Risk> AllRisks(Network network) =>
        network.Links.SelectMany(RisksOf).Union(network.Nodes.Select(node => new Risk(RiskKind.Node, node.Name)));

    /// <summary>What one failure does to one connection.</summary>
    private readonly record struct Impact(Risk Risk, Outcome Outcome, Connection Working);
}
