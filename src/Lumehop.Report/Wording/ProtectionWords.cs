using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Wording;

/// <summary>The part of a summary that says what is protected, and how well.</summary>
internal static class ProtectionWords
{
    private const int MostBestEffortLines = 10, MostNames = 20;

    public static IEnumerable<string> Of(Plan plan)
    {
        Problem problem = plan.Problem;
        Connection[] backups = [.. plan.Paths().Where(connection => connection.Role == ConnectionRole.Protection)];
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
        yield return problem.Settings switch
        {
            { ProtectionStyle: ProtectionStyle.OpticalSwitch } => "one transceiver at each end feeds both paths through an optical switch",
            { Groom: true } => "each path is a chain of carriers, which other services may share",
            _ => "each path has its own transceivers",
        };
        Connection[] bestEffort = [.. backups.Where(backup => IsBestEffort(backup, ProtectionOf(problem, backup, asked[backup.Id])))];
        foreach (string line in BestEffortLines(bestEffort, plan.IsGroomed))
            yield return line;
        int sharing = backups.Where(backup => !backup.SharedRisks.IsEmpty).Sum(backup => backup.RequestIds.Length);
        if (sharing > 0)
        {
            string connections = Words.Count(sharing, "connection");
            yield return $"SHARED RISKS on both paths of {connections}; 'lumehop failures' shows what each would lose";
        }
    }

    /// <summary>Names the connections whose paths are not disjoint, with a line for each set of shared risks.</summary>
    private static IEnumerable<string> BestEffortLines(Connection[] backups, bool isGroomed)
    {
        static string RisksOf(Connection backup) =>
            Some([.. backup.SharedRisks.Select(risk => risk.ToString()).Order(StringComparer.Ordinal)]);
        IGrouping<string, Connection>[] groups = [.. backups.GroupBy(RisksOf)];
        foreach (IGrouping<string, Connection> group in groups.Take(MostBestEffortLines))
            yield return $"best-effort: {Some([.. group.SelectMany(backup => backup.RequestIds)])}; both paths take {group.Key}";
        int others = groups.Skip(MostBestEffortLines).SelectMany(group => group).Sum(backup => backup.RequestIds.Length);
        string where = isGroomed ? "which 'lumehop check' names" : "whose backups have 'sharedRisks' in the plan file";
        if (others > 0)
            yield return Invariant($"best-effort: {others} more, {where}");
    }

    private static string Some(string[] names)
    {
        string listed = string.Join(", ", names.Take(MostNames));
        return names.Length > MostNames ? Invariant($"{listed} and {names.Length - MostNames} more") : listed;
    }

    // The plan-wide setting does not apply to a live circuit.
    private static Protection ProtectionOf(Problem problem, Connection backup, Demand demand) =>
        problem.IsLive(backup.Id) ? demand.Protection ?? Protection.Link : problem.ProtectionOf(demand);

    private static bool IsBestEffort(Connection backup, Protection protection) =>
        backup.SharedRisks.Any(risk => risk.Kind == RiskKind.Link || protection.Guards(risk.Kind));

    private static string KindOf(Problem problem, Connection backup, Demand demand) => ProtectionOf(problem, backup, demand) switch
    {
        var protection when IsBestEffort(backup, protection) => "only best-effort",
        Protection.Node => "node-disjoint",
        Protection.Srlg => "SRLG-disjoint",
        Protection.NodeSrlg => "node- and SRLG-disjoint",
        _ => "link-disjoint",
    };
}
