using Lumehop.Physics;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>Repairs an assignment under the full quality model, since the LP's noise bounds are only a linear form of it.</summary>
internal static class QualityRepair
{
    private const int Established = -1;

    /// <summary>Blocks the connection with the worst lightpath, until all that are left are good enough.</summary>
    public static void DropUntilFeasible(AssignmentTask task, ImmutableArray<LitRoute>?[] served)
    {
        while (FindWorst(task, served) is { } connection)
            served[connection] = null;
    }

    private static int? FindWorst(AssignmentTask task, ImmutableArray<LitRoute>?[] served)
    {
        List<(int Owner, Beam Beam)> beams = [..
            from lightpaths in served.Index().Prepend((Index: Established, Item: task.Established))
            from lit in lightpaths.Item ?? []
            from beam in BeamsOf(lit, task.Problem.Settings.Duplex)
            select (lightpaths.Index, beam)];
        BeamQuality[] verdicts = task.Quality.Judge([.. beams.Select(entry => entry.Beam)]);
        return beams
            .Index()
            .Where(entry => !verdicts[entry.Index].IsFeasible)
            .OrderBy(entry => verdicts[entry.Index].QDb)
            .Select(entry => entry.Item.Owner == Established ? FindDisturber(entry.Item.Beam, beams) : entry.Item.Owner)
            .FirstOrDefault(connection => connection is not null);
    }

    /// <summary>An established beam must stay, so a new connection that adds to its noise goes instead.</summary>
    private static int? FindDisturber(Beam victim, List<(int Owner, Beam Beam)> beams) =>
        beams.Where(entry => entry.Owner != Established && Disturbs(entry.Beam, victim))
            .Select(entry => (int?)entry.Owner)
            .FirstOrDefault();

    private static bool Disturbs(Beam beam, Beam victim) => Math.Abs(beam.Slots.First - victim.Slots.First) switch
    {
        0 => beam.Route.Nodes.Skip(1).Any(victim.Route.Nodes.Contains),
        1 or 2 => beam.Route.Fibres.Any(victim.Route.Fibres.Contains),
        _ => false,
    };

    private static Beam[] BeamsOf(LitRoute lit, bool duplex) =>
        duplex && lit.Route.Reversed() is { } back ? [new(lit.Route, lit.Slots), new(back, lit.Slots)] : [new(lit.Route, lit.Slots)];
}
