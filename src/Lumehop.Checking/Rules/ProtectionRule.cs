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
                    yield return new Finding(Violation.Of(ViolationKind.Protection, working.Id, fault), IsWarning: false);
            }
            else if (ProtectedPair.NewNeeds(problem, working).FirstOrDefault(need => need != Protection.None) is var need and not Protection.None)
            {
                yield return new Finding(Violation.Of(ViolationKind.Protection, working.Id, $"needs {KebabCase.Of(need)} protection, and has no backup."), IsWarning: false);
            }
            else if (working.IsLive && working.Demands.Any(demand => demand.Protection is not (null or Protection.None)))
            {
                yield return new Finding(Violation.Of(ViolationKind.Protection, working.Id, $"asks for protection, but is live with no backup."), IsWarning: true);
            }
        }

        foreach (string id in backups.Select(group => group.Key).Where(unmatched.Contains))
            yield return new Finding(Violation.Of(ViolationKind.Protection, id, $"has a backup, but no working path."), IsWarning: false);
    }

    private static FormattableString? Mismatch(Problem problem, TracedConnection working, TracedConnection[] backups)
    {
        (Connection main, Connection backup) = (working.Connection, backups[0].Connection);
        if (backups.Length > 1)
            return $"has {backups.Length} backups, and may have one.";
        if (!backups[0].IsLive && !working.Demands.IsEmpty && working.Demands.All(demand => problem.ProtectionOf(demand) == Protection.None))
            return $"has a backup, but asks for no protection.";
        if ((backup.From, backup.To) != (main.From, main.To) && !(problem.Settings.Duplex && (backup.To, backup.From) == (main.From, main.To)))
            return $"runs from '{main.From}' to '{main.To}', but its backup from '{backup.From}' to '{backup.To}'.";
        if (!backup.RequestIds.Order(StringComparer.Ordinal).SequenceEqual(main.RequestIds.Order(StringComparer.Ordinal)))
            return $"and its backup do not list the same demands.";
        return null;
    }
}
