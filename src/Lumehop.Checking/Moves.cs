using Lumehop.Checking.Rules;
using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Finds the live circuits that a plan has moved, and restates the plan so that every rule and price sees them as new.</summary>
internal static class Moves
{
    /// <summary>
    /// In the order of the live circuits, and none unless the problem allows moves. A circuit that has lost a path or a request
    /// has not moved: it stays live, and so breaks the <see cref="LiveRule"/>.
    /// </summary>
    public static ImmutableArray<Move> Of(Plan plan)
    {
        Problem problem = plan.Problem;
        if (problem.Settings.MayMove == 0 || problem.Settings.Groom || problem.Live.IsEmpty)
            return [];
        ILookup<string, TracedConnection> planned = Traced(plan).ToLookup(path => path.Id);
        return [.. Traced(problem.LivePlan()).GroupBy(path => path.Id).Select(live => Between(live, planned[live.Key])).OfType<Move>()];
    }

    /// <summary>
    /// The same connections under a problem in which the moved circuits are not live, and nothing may move. What they held is
    /// in stock, and their sites are open.
    /// </summary>
    public static Plan AsNew(Plan plan) => AsNew(plan, Of(plan));

    public static Plan AsNew(Plan plan, ImmutableArray<Move> moves)
    {
        if (moves.IsEmpty)
            return plan;
        Problem problem = plan.Problem;
        HashSet<string> moved = [.. moves.Select(move => move.Id)];
        Plan live = problem.LivePlan();
        Plan staying = live with { Connections = problem.Live.RemoveAll(path => moved.Contains(path.Id)) };
        ImmutableArray<StockItem> freed = StockItem.Less(Hardware.HeldBy(live), Hardware.HeldBy(staying));
        return plan with { Problem = problem.With(problem.Settings with { MayMove = 0 }).Releasing(staying.Connections, freed) };
    }

    private static ImmutableArray<TracedConnection> Traced(Plan plan) => PlanChecker.Trace(PlanNormaliser.Normalise(plan));

    private static Move? Between(IEnumerable<TracedConnection> live, IEnumerable<TracedConnection> planned)
    {
        TracedConnection[] before = [.. live.OrderBy(path => path.IsBackup)], after = [.. planned.OrderBy(path => path.IsBackup)];
        (TracedConnection Before, TracedConnection After)[] paths =
        [
            .. from path in before
               join same in after on path.IsBackup equals same.IsBackup
               where !same.Lightpaths.IsEmpty && !path.Connection.RequestIds.Except(same.Connection.RequestIds).Any()
               select (path, same),
        ];
        if (!paths.Select(path => path.Before).SequenceEqual(before))
            return null;
        MoveKind[] changes = [.. paths.Where(path => !LiveRule.IsKept(path.Before, path.After)).Select(KindOf)];
        static ImmutableArray<Connection> Stated(TracedConnection[] traced) => [.. traced.Select(path => path.Connection)];
        return changes.Length == 0 ? null : new Move(before[0].Id, changes.Max(), Stated(before), Stated(after));
    }

    /// <summary>A duplex circuit is the same in either direction.</summary>
    private static MoveKind KindOf((TracedConnection Before, TracedConnection After) path)
    {
        bool isReversed = path.Before.Connection.From != path.After.Connection.From;
        IEnumerable<T> InOrder<T>(ImmutableArray<T> items) => isReversed ? items.Reverse() : items;
        (TracedLightpath Old, TracedLightpath New)[] pairs = [.. path.Before.Lightpaths.Zip(InOrder(path.After.Lightpaths))];
        bool HasSameRoute((TracedLightpath Old, TracedLightpath New) pair) =>
            pair.Old.Beams.Select(beam => beam.Route).SequenceEqual(InOrder(pair.New.Beams).Select(beam => beam.Route));
        if (path.Before.Lightpaths.Length != path.After.Lightpaths.Length || !pairs.All(HasSameRoute))
            return MoveKind.Route;
        return pairs.All(pair => pair.Old.HasModeOf(pair.New)) ? MoveKind.Channel : MoveKind.Mode;
    }
}
