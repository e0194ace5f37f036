using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Insertion;

/// <summary>A plan held fixed, and further jobs to place round it. Those jobs keep their indices.</summary>
internal sealed class ResidualProblem
{
    // In hops: each is dearer than any likely way round it.
    private const float TakenCost = 100;
    private const float FullFibreCost = 10_000;

    private readonly SeededRandom _random = new(seed: 1);

    /// <param name="inTheWay">The lightpaths that take up spectrum, if not those of the plan.</param>
    /// <param name="countsLitRegenerators">Whether the solution's usage has those of the lit lightpaths too, as a search's does.</param>
    public ResidualProblem(
        PlanBuilder plan,
        Infrastructure infrastructure,
        Job[] jobs,
        int slots,
        IEnumerable<RoutedLightpath>? inTheWay = null,
        bool countsLitRegenerators = false,
        CancellationToken abort = default)
    {
        int[] partners = ServedInDisjointGroups(plan);
        Instance = new Instance(infrastructure, [.. jobs, .. partners.Select(request => Job.Of(infrastructure, [request]))], abort);
        IEnumerable<RoutedLightpath> lit = inTheWay ?? plan.Lightpaths;
        if (!countsLitRegenerators)
            lit = lit.Select(lightpath => lightpath with { Regenerators = 0 });
        Solution = new Solution(infrastructure.PhysicalLayer, slots, Instance.JobCount, lit);

        // A disjoint partner is already lit. Its job only has to show its route.
        foreach ((int index, int request) in partners.Index())
        {
            Placement partner = Solution[jobs.Length + index];
            foreach ((Route route, SlotRange taken) in plan.LightpathsOf(request))
                partner.Add(new Segment(route.Fibres.AsSpan(), default, taken.Width), taken.First - 1, outlay: default);
        }

        PoolsLeft = [.. Enumerable.Range(0, infrastructure.PhysicalLayer.NodeCount).Select(plan.Problem.RegeneratorLimit)];
        foreach (int site in plan.Chains.Concat(plan.Backups).SelectMany(chain => PlanBuilder.SitesOf(chain ?? [])))
            PoolsLeft[site]--;
    }

    public Instance Instance { get; }

    /// <summary>Unless asked otherwise, its usage counts only the regenerators of the further jobs.</summary>
    public Solution Solution { get; }

    /// <summary>What the plan leaves of its own problem's pools. Negative where live circuits overdraw one.</summary>
    public int[] PoolsLeft { get; }

    /// <summary>An inserter that takes regenerators from the given pools.</summary>
    public IInserter InserterFor(int[] pools) =>
        new WalkInserter(Instance, Solution, new ResourceLimits(Solution, pools, _random), _random);

    /// <summary>Walks that regenerate only where one of the given pools has something.</summary>
    public CandidatePool FindWalks(int[] pools, CancellationToken abort)
    {
        CandidatePool Build(CandidatePoolBuilder builder) => builder.Build(ResidualPoolWork, ResidualPoolRounds, threads: 1, abort, abort);
        bool[] sites = [.. pools.Select(pool => pool > 0)];
        CandidatePoolBuilder builder = new(Instance, sites, DualPrices.None(Instance.PhysicalLayer), seed: 1);

        // A pool that is used up is no reason for a pair to share more risks than it must.
        if (Instance.Problem.Settings.Unprotectable == Unprotectable.BestEffort && !sites.AsSpan().SequenceEqual(Instance.AllSites))
            builder.Inherit(Build(new CandidatePoolBuilder(Instance, seed: 1)));
        return Build(builder);
    }

    /// <summary>Walks over the fibres on which one channel is free, for each of the emptiest channels.</summary>
    /// <param name="usual">What <see cref="FindWalks"/> gave, which settles the rules and the risks that walks may share.</param>
    public CandidatePool FindFreeWalks(CandidatePool usual, int slots, CancellationToken abort)
    {
        IEnumerable<ModeSet> modeSets = Instance.Commodities.SelectMany(commodity => commodity.ModeSets);
        int width = modeSets.SelectMany(modes => modes.Formats).Select(format => format.Width).DefaultIfEmpty(1).Min();
        bool[][] taken = TakenOnEmptiestChannels(width, slots, abort);

        // A regenerator may change the channel, so a fibre that has another free is better than a full one.
        bool[] full = [.. Enumerable.Range(0, Instance.PhysicalLayer.FibreCount).Select(fibre => !HasRoom(fibre, width, slots))];
        float[] TollsOf(bool[] channel) => [.. channel.Select((isTaken, fibre) => full[fibre] ? FullFibreCost : isTaken ? TakenCost : 0)];
        CandidatePoolBuilder builder = new(Instance, usual.Sites, usual.Duals, seed: 2) { Tolls = [.. taken.Select(TollsOf)] };
        builder.Inherit(usual);
        return builder.Build(ResidualPoolWork, Math.Max(ResidualPoolRounds, taken.Length), threads: 1, abort, abort);
    }

    /// <param name="first">Counted from 0.</param>
    public bool IsFree(int fibre, int first, int width)
    {
        ReadOnlySpan<ulong> free = Solution.Occupancy.FreeSlots(fibre);
        for (int slot = first; slot < first + width; slot++)
        {
            if (((free[slot >> 6] >> slot) & 1) == 0)
                return false;
        }

        return true;
    }

    public bool HasRoom(int fibre, int width, int slots) => Starts(width, slots).Any(first => IsFree(fibre, first, width));

    private static IEnumerable<int> Starts(int width, int slots) => Enumerable.Range(0, Math.Max(0, slots - width + 1));

    /// <summary>For each channel, the fibres on which it is not free. Channels that are alike count once.</summary>
    private bool[][] TakenOnEmptiestChannels(int width, int slots, CancellationToken abort)
    {
        static int CountOf(bool[] taken) => taken.AsSpan().Count(true);
        int[] fibres = [.. Enumerable.Range(0, Instance.PhysicalLayer.FibreCount)];
        bool[] TakenAt(int first) => Array.ConvertAll(fibres, fibre => !IsFree(fibre, first, width));
        IEqualityComparer<bool[]> alike = EqualityComparer<bool[]>.Create((one, other) => one.AsSpan().SequenceEqual(other), CountOf);
        IEnumerable<int> emptiestFirst = Starts(width, slots).Until(abort).OrderBy(first => CountOf(TakenAt(first)));
        return [.. emptiestFirst.Until(abort).Select(TakenAt).Distinct(alike).Take(ChannelsToRouteOn)];
    }

    private static int[] ServedInDisjointGroups(PlanBuilder plan)
    {
        HashSet<string> grouped = [.. plan.Problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        bool IsGrouped(int request) => grouped.Contains(plan.Problem.Requests[request].Demand.Id);
        return [.. Enumerable.Range(0, plan.Chains.Length).Where(request => plan.Chains[request] is not null && IsGrouped(request))];
    }
}
