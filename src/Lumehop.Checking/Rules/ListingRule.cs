using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>
/// Each request is listed exactly once, served or blocked, with its own ends; and nothing else is listed.
/// Backups are left to the protection rule.
/// </summary>
internal static class ListingRule
{
    public static IEnumerable<Violation> Check(Plan plan)
    {
        Dictionary<string, Demand> asked = plan.Problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        HashSet<string> listed = [];
        IEnumerable<(string, string, string)> entries = plan.Connections.Where(connection => connection.Role == ConnectionRole.Working)
            .SelectMany(connection => connection.RequestIds, (connection, id) => (id, connection.From, connection.To))
            .Concat(plan.Blocked.Select(entry => (entry.Id, entry.From, entry.To)));
        foreach ((string id, string from, string to) in entries)
        {
            if (!asked.TryGetValue(id, out Demand? demand))
                yield return Violation.Of(ViolationKind.UnknownConnection, id, $"is not among the connections asked for.");
            else if (!listed.Add(id))
                yield return Violation.Of(ViolationKind.Duplicate, id, $"is listed more than once.");
            else if (!Joins(demand, from, to) && !(plan.Problem.Settings.Duplex && Joins(demand, to, from)))
                yield return Violation.Of(ViolationKind.Ends, id, $"is listed from '{from}' to '{to}', but was asked for {Ends(demand)}.");
        }

        foreach (Request request in plan.Problem.Requests.Where(request => !listed.Contains(request.Id)))
        {
            FormattableString fault = $"{Ends(request.Demand)} is neither served nor listed as blocked.";
            yield return Violation.Of(ViolationKind.Missing, request.Id, fault);
        }
    }

    private static string Ends(Demand demand) => $"from '{demand.From}' to '{demand.To}'";

    private static bool Joins(Demand demand, string from, string to) => demand.From == from && demand.To == to;
}
