using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Each protected connection has one backup, with its ends and its requests, and no other connection has a new one.</summary>
internal static class ProtectionRule
{
    public static IEnumerable<Finding> Check(Problem problem, ImmutableArray<TracedConnection> connections)
    {
        ILookup<string, TracedConnection> backups = connections.Where(traced => traced.IsBackup).ToLookup(traced => traced.Id);
        HashSet<string> unmatched = [.. backups.Select(group => group.Key)];
        foreach (TracedConnection working in connections.Where(traced => !traced.IsBackup))
        {
            unmatched.Remove(working.Id);
            if (backups.Contains(working.Id))
            {
                if (Mismatch(problem, working, [.. backups[working.Id]]) is { } fault)
                    yield return Finding.Error(Fault(working.Id, fault));
            }
            else if (MissingBackup(problem, working) is { } finding)
            {
                yield return finding;
            }
        }

        foreach (string id in backups.Select(group => group.Key).Where(unmatched.Contains))
            yield return Finding.Error(Fault(id, $"has a backup, but no working path."));
    }

    private static Violation Fault(string id, FormattableString fault) => Violation.Of(ViolationKind.Protection, id, fault);

    private static Finding? MissingBackup(Problem problem, TracedConnection working)
    {
        Protection need = ProtectedPair.NewNeeds(problem, working).FirstOrDefault(each => each != Protection.None);
        if (need != Protection.None)
            return Finding.Error(Fault(working.Id, $"needs {KebabCase.Of(need)} protection, and has no backup."));
        if (working.IsLive && working.Demands.Any(demand => demand.Protection is not (null or Protection.None)))
            return Finding.Warning(Fault(working.Id, $"asks for protection, but is live with no backup."));
        return null;
    }

    private static FormattableString? Mismatch(Problem problem, TracedConnection working, TracedConnection[] backups)
    {
        (Connection main, Connection backup) = (working.Connection, backups[0].Connection);
        if (backups.Length > 1)
            return $"has {backups.Length} backups, and may have one.";
        bool isUnprotected = !working.Demands.IsEmpty && working.Demands.All(demand => problem.ProtectionOf(demand) == Protection.None);
        if (isUnprotected && !backups[0].IsLive)
            return $"has a backup, but asks for no protection.";
        bool runsForward = (backup.From, backup.To) == (main.From, main.To);
        bool runsBack = (backup.To, backup.From) == (main.From, main.To);
        if (!runsForward && !(problem.Settings.Duplex && runsBack))
            return $"runs from '{main.From}' to '{main.To}', but its backup from '{backup.From}' to '{backup.To}'.";
        if (!backup.RequestIds.Order(StringComparer.Ordinal).SequenceEqual(main.RequestIds.Order(StringComparer.Ordinal)))
            return $"and its backup do not list the same demands.";
        return null;
    }
}
