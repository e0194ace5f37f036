using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>Works out which walks of a protected kind can protect which.</summary>
internal static class Pairing
{
    private const int Never = int.MaxValue;

    /// <summary>The entries that are in some pair, a bit for each backup of each, and the most risks that a pair shares.</summary>
    /// <param name="tolerated">Null takes the fewest that any pair shares.</param>
    public static (Candidates.Entry[] Entries, ulong[] Backups, int Tolerated) Match(Instance instance, Commodity kind, RouteRules rules, Candidates.Entry[] entries, int? tolerated)
    {
        int[,] shared = SharedRisks(instance, kind, rules, entries);
        int most = tolerated ?? shared.Cast<int>().Where(count => count != Never).DefaultIfEmpty().Min();
        IEnumerable<int> all = Enumerable.Range(0, entries.Length);
        int[] kept = [.. all.Where(one => all.Any(other => shared[one, other] <= most || shared[other, one] <= most))];
        ulong BackupsOf(int working) => kept.Index().Where(backup => shared[working, backup.Item] <= most).Aggregate(0UL, (bits, backup) => bits | (1UL << backup.Index));
        return ([.. kept.Select(index => entries[index])], [.. kept.Select(BackupsOf)], most);
    }

    private static int[,] SharedRisks(Instance instance, Commodity kind, RouteRules rules, Candidates.Entry[] entries)
    {
        bool switched = instance.Problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
        int[][] risks = [.. entries.Select(entry => instance.Risks.Of(entry.Walk.Fibres, kind.Protection, kind.From, kind.To))];
        int[,] shared = new int[entries.Length, entries.Length];
        for (int working = 0; working < entries.Length; working++)
        {
            Walk walk = entries[working].Walk;
            bool mayWork = WaypointSearch.Passes(instance.Problem.Network, rules.Via, walk.Fibres);
            for (int backup = 0; backup < entries.Length; backup++)
                shared[working, backup] = mayWork && (!switched || CanShareEnds(instance, walk, entries[backup].Walk)) ? RiskNumbering.Shared(risks[working], risks[backup]) : Never;
        }

        return shared;
    }

    // Behind a switch both paths leave on one channel, so they cannot leave on one fibre.
    private static bool CanShareEnds(Instance instance, Walk working, Walk backup) =>
        working.ModeSet == backup.ModeSet && working.Fibres[0] != backup.Fibres[0] && (!instance.PhysicalLayer.Duplex || working.Fibres[^1] != backup.Fibres[^1]);
}
