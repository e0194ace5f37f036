using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>
/// Works out which walks of a protected commodity can protect which. The shorter of two works, unless it misses a waypoint.
/// Under a fixed frequency either may, since the frequency may be free on only one.
/// </summary>
internal static class Pairing
{
    private const int Never = int.MaxValue;

    // Sums of the same lengths in another order must compare as equal.
    private const int KmDecimals = 6;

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

    /// <summary>Whether a new request may ride on two lit paths: they share no risk that a new pair would have to avoid.</summary>
    public static bool AreSafeFor(Problem problem, Request request, int[] working, int[] backup)
    {
        (Network network, Protection protection) = (problem.Network, problem.ProtectionOf(request.Demand));
        int[] RisksOf(int[] route) => RiskNumbering.For(network).Of(route, protection, request.From, request.To);
        int shared = RiskNumbering.Shared(RisksOf(working), RisksOf(backup));
        if (shared == 0 || problem.Settings.Unprotectable == Unprotectable.Block)
            return shared == 0;
        float CostOf(int fibre) => FibreGraph.IsUsable(problem, fibre) ? 1 : float.PositiveInfinity;
        float[] costs = [.. Enumerable.Range(0, network.Fibres.Length).Select(CostOf)];
        return shared <= PairFinder.Find(network, request.From, request.To, protection, costs)?.Shared.Length;
    }

    private static int[,] SharedRisks(Instance instance, Commodity commodity, RouteRules rules, Walk[] walks)
    {
        bool switched = instance.Problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
        int[][] risks = [.. walks.Select(walk => instance.Risks.Of(walk.Fibres, commodity.Protection, commodity.From, commodity.To))];
        Network network = instance.Problem.Network;
        bool[] mayWork = [.. walks.Select(walk => WaypointSearch.Passes(network, rules.Via, walk.Fibres))];
        (double Km, int Hops)[] lengths = [.. walks.Select(walk => (Math.Round(walk.Fibres.Sum(network.FibreKm), KmDecimals), walk.Hops))];
        int[,] shared = new int[walks.Length, walks.Length];
        for (int working = 0; working < walks.Length; working++)
        {
            for (int backup = 0; backup < walks.Length; backup++)
            {
                bool isShorter = lengths[backup].CompareTo(lengths[working]) < 0;
                bool otherWorks = mayWork[backup] && isShorter && !walks[working].ModeSet.DiffersByRole;
                bool pairs = mayWork[working] && !otherWorks && (!switched || CanShareEnds(instance, walks[working], walks[backup]));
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
