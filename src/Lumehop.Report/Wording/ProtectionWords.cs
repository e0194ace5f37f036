using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Wording;

/// <summary>The part of a summary that says what is protected, and how well.</summary>
internal static class ProtectionWords
{
    public static IEnumerable<string> Of(Plan plan)
    {
        Problem problem = plan.Problem;
        Connection[] backups = [.. plan.Connections.Where(connection => connection.Role == ConnectionRole.Protection)];
        if (backups.Length == 0)
        {
            if (problem.Demands.Any(demand => problem.ProtectionOf(demand) != Protection.None))
                yield return "no served connection has a backup";
            yield break;
        }

        Dictionary<string, Demand> asked = problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        IEnumerable<string> kinds = backups
            .AggregateBy(backup => KindOf(problem, backup, asked[backup.Id]), 0, (sum, backup) => sum + backup.RequestIds.Length)
            .OrderBy(kind => kind.Key, StringComparer.OrdinalIgnoreCase)
            .Select(kind => Invariant($"{kind.Value} {kind.Key}"));
        int protectedRequests = backups.Sum(backup => backup.RequestIds.Length);
        yield return Invariant($"1+1 for {protectedRequests} of {plan.Summary!.Served} served: {string.Join(", ", kinds)}");
        yield return problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch
            ? "one transceiver at each end feeds both paths through an optical switch"
            : "each path has its own transceivers";
        int sharing = backups.Where(backup => !backup.SharedRisks.IsEmpty).Sum(backup => backup.RequestIds.Length);
        if (sharing > 0)
        {
            string connections = Words.Count(sharing, "connection");
            yield return $"SHARED RISKS on both paths of {connections}; 'lumehop failures' shows what each would lose";
        }
    }

    private static string KindOf(Problem problem, Connection backup, Demand demand)
    {
        // The plan-wide setting does not apply to a live circuit.
        Protection? protection = problem.IsLive(backup.Id) ? demand.Protection : problem.ProtectionOf(demand);
        (RiskKind own, string name) = protection switch
        {
            Protection.Node => (RiskKind.Node, "node-disjoint"),
            Protection.Srlg => (RiskKind.Srlg, "SRLG-disjoint"),
            _ => (RiskKind.Link, "link-disjoint"),
        };
        return backup.SharedRisks.Any(risk => risk.Kind == own || risk.Kind == RiskKind.Link) ? "only best-effort" : name;
    }
}
