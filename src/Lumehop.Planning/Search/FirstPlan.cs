using Lumehop.Model;
using Lumehop.Planning.Instances;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>The plan that a search starts from, and how many slots the search needs from there on.</summary>
internal sealed record FirstPlan(Island Island, int Slots)
{
    /// <summary>The slots that a move reads. They size the effort, which slots that nobody needs must not lessen.</summary>
    public int SlotsOfUse { get; } = Island.Solution.SlotsOfUse(Slots);

    /// <param name="wavelengths">Null takes as many as the plan needs.</param>
    public static FirstPlan Build(SearchContext context, IStartingPlan start, int? wavelengths, long seed, Deadline deadline)
    {
        ProblemSettings settings = context.Instance.Problem.Settings;
        int most = settings.Usable(wavelengths ?? Limits.Wavelengths);
        int slots = wavelengths is null ? Math.Min(Math.Max(GenerousSlots(context), start.TopSlot), most) : most;
        Island NewIsland()
        {
            Island island = new(context, slots, seed);
            start.PlaceIn(context.Instance, island.Solution, slots);
            return island;
        }

        Island best = NewIsland();
        bool hadRoom = best.TryFillOnFewestSites(deadline.Stop) || best.Fill(largestFirst: true, deadline.Abort);
        while (!hadRoom && slots < most && !deadline.Abort.IsCancellationRequested)
        {
            slots = Math.Min(2 * slots, most);
            Island wider = NewIsland();
            hadRoom = wider.Fill(largestFirst: true, deadline.Abort);
            if (!deadline.Abort.IsCancellationRequested || wider.Score.Blocked < best.Score.Blocked)
                best = wider;
        }

        // Large jobs first pack best, but under overload small ones first serve more.
        if (!context.ServesAll(best.Score) && !deadline.Stop.IsCancellationRequested)
        {
            Island other = NewIsland();
            other.Fill(largestFirst: false, deadline.Stop);
            best = other.Score.Blocked < best.Score.Blocked ? other : best;
        }

        if (context.Instance.PhysicalLayer.SlotsAreAlike)
            slots = Math.Min(slots, Math.Max(PlentyOfSlots, SlotsPerSlotOfFirstPlan * best.Score.Wavelengths));
        bool topOnlyFalls = context.Ranking.Order[0] == Objective.Wavelengths && context.ServesAll(best.Score);
        return new FirstPlan(best, topOnlyFalls ? Math.Clamp(best.Score.Wavelengths, 1, Math.Max(1, slots)) : slots);
    }

    /// <summary>The slots to begin with, where the problem states no number.</summary>
    public static int GenerousSlots(SearchContext context)
    {
        int widestBar = context.Instance.PhysicalLayer.Barred.Select(bar => bar.Slots.Width).DefaultIfEmpty().Max();
        return (2 * context.Floor.Wavelengths) + SpareSlotsAtFirst + widestBar;
    }
}
