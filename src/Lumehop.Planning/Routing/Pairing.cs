using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>Works out which walks of a protected commodity can protect which.</summary>
internal static class Pairing
{
    private const int Never = int.MaxValue;

    /// <summary>The entries that are in some pair, a bit for each backup of each, and the most risks that a pair shares.</summary>
    /// <param name="tolerated">Null takes the fewest that any pair shares.</param>
    public static (Candidates.Entry[] Entries, ulong[] Backups, int Tolerated) Match(
        Instance instance, Commodity commodity, RouteRules rules, Candidates.Entry[] entries, int? tolerated)
    {
        int[,] shared = SharedRisks(instance, commodity, rules, [.. entries.Select(entry => entry.Walk)]);
        int most = tolerated ?? shared.Cast<int>().Where(count => count != Never).DefaultIfEmpty().Min();
        IEnumerable<int> all = Enumerable.Range(0, entries.Length);
        int[] kept = [.. all.Where(one => all.Any(other => shared[one, other] <= most || shared[other, one] <= most))];
        ulong BackupsOf(int working)
        {
            ulong bits = 0;
            for (int backup = 0; backup < kept.Length; backup++)
                bits |= shared[working, kept[backup]] <= most ? 1UL << backup : 0;
            return bits;
        }

        return ([.. kept.Select(index => entries[index])], [.. kept.Select(BackupsOf)], most);
    }

    private static int[,] SharedRisks(Instance instance, Commodity commodity, RouteRules rules, Walk[] walks)
    {
        bool switched = instance.Problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
        int[][] risks = [.. walks.Select(walk => instance.Risks.Of(walk.Fibres, commodity.Protection, commodity.From, commodity.To))];
        int[,] shared = new int[walks.Length, walks.Length];
        for (int working = 0; working < walks.Length; working++)
        {
            bool mayWork = WaypointSearch.Passes(instance.Problem.Network, rules.Via, walks[working].Fibres);
            for (int backup = 0; backup < walks.Length; backup++)
            {
                bool pairs = mayWork && (!switched || CanShareEnds(instance, walks[working], walks[backup]));
                shared[working, backup] = pairs ? RiskNumbering.Shared(risks[working], risks[backup]) : Never;
            }
        }

        return shared;
    }

    // Behind a switch both paths leave on one channel, so they cannot leave on one fibre.
    private static bool CanShareEnds(Instance instance, Walk working, Walk backup) =>
        working.ModeSet == backup.ModeSet
        && working.Fibres[0] != backup.Fibres[0]
        && (!instance.PhysicalLayer.Duplex || working.Fibres[^1] != backup.Fibres[^1]);
}
