using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Judges the live circuits on their own, so that a fault of theirs is never laid on the new plan, or hidden in it.</summary>
internal static class LiveCheck
{
    /// <summary>The problem of the live circuits alone, with their links filled in and the weak ones waived.</summary>
    /// <param name="empty">The network, equipment and settings to judge them by.</param>
    /// <exception cref="InputException">A circuit is invalid, and may not be kept.</exception>
    public static Problem Run(Problem empty, LiveCircuits live, bool keepInvalid, Diagnostics diagnostics)
    {
        Problem With(IEnumerable<Connection> circuits, IEnumerable<string> waived) => Blame.File(
            live.File, () => new Problem(empty.Network, live.Demands, empty.Settings, empty.Equipment, live.Groups) { Live = [.. circuits], Waived = [.. waived] });

        CheckResult result = PlanChecker.Check(new Plan(With(live.Connections, []), live.Connections, []));
        HashSet<string> waived = [], waivedBefore = [.. live.Waived];
        foreach (Violation violation in result.Violations)
        {
            int? line = violation.ConnectionId is { } known && live.LineById.TryGetValue(known, out int found) ? found : null;
            if (violation is { Kind: ViolationKind.Quality, ConnectionId: { } id } && (keepInvalid || waivedBefore.Contains(id)))
            {
                if (waived.Add(id))
                    diagnostics.Warn(live.File, line, $"A live circuit is too weak. {violation.Message}", "It is kept, and no new lightpath may make it worse.");
                continue;
            }

            string cure = violation.Kind == ViolationKind.Quality
                ? "Check the equipment and the lengths, or add --keep-invalid to plan around it."
                : "Correct it, or the network and options that it is judged by.";
            diagnostics.Error(live.File, line, $"A live circuit is invalid. {violation.Message}", cure);
        }

        diagnostics.ThrowIfErrors();
        return With(result.Plan.Connections.Select(LiveCircuits.Unscored), waived.Order(StringComparer.Ordinal));
    }

    /// <summary>Refuses disjointness that the new traffic asks of circuits which are live without it.</summary>
    public static void RequireGroupsHold(Problem grown, string trafficFile, Diagnostics diagnostics)
    {
        foreach (Violation violation in PlanChecker.Check(new Plan(grown, grown.Live, [])).Violations.Where(violation => violation.Kind is ViolationKind.Disjointness or ViolationKind.Sharing))
            diagnostics.Error(trafficFile, line: null, $"A live circuit cannot be made disjoint. {violation.Message}", "Live circuits never move, so drop that disjointness.");
        diagnostics.ThrowIfErrors();
    }
}
