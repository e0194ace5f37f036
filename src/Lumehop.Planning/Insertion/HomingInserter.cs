using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// Places a live circuit at home if that is free, else on other channels of its own route, else like any job. Being away is a capped
/// resource: once the moves are used up, a circuit takes its home back by eviction, or evicts another that has moved.
/// </summary>
internal sealed class HomingInserter(
    Instance instance, Solution solution, Homes homes, IInserter inserter, ResourceLimits limits, SeededRandom random) : IInserter
{
    private readonly CappedResource _moves = solution.Usage.Moves;

    public float SizeOf(int job, in InsertionPolicy policy) => inserter.SizeOf(job, policy);

    public bool TryInsert(int job, in InsertionPolicy policy)
    {
        if (!homes.Has(job))
            return inserter.TryInsert(job, policy);
        InsertionPolicy ifFree = policy with { MayEvict = false };
        if (TryHome(job, ifFree))
            return true;
        bool hasMove = _moves.Spare > 0;
        if (!policy.MayEvict)
            return hasMove && TryAway(job, ifFree);

        // The chances keep a chain from cycling between two circuits, or between a circuit and what took its place.
        if ((hasMove || random.Next(2) == 0) && TryAway(job, ifFree))
            return true;
        if (hasMove && random.Next(2) == 0)
            return TryAway(job, policy) || TryHome(job, policy);
        return TryHome(job, policy) || TryAway(job, policy);
    }

    public bool TryHome(int job, in InsertionPolicy policy)
    {
        bool isLit = homes[job].TopSlot <= policy.SlotLimit
            && TryClearRoute(job, policy, isHome: true)
            && solution.TryPlaceAs(job, homes[job], policy.MayEvict);
        return Conclude(job, isLit && limits.TryAfford(job, policy.MayEvict));
    }

    /// <summary>Takes no account of where the circuit was. The caller sees that a move is spare.</summary>
    public bool TryInsertAsNew(int job, in InsertionPolicy policy) => inserter.TryInsert(job, policy);

    private bool TryAway(int job, in InsertionPolicy policy)
    {
        bool isPlaced = (!policy.MayEvict && TryRetune(job, policy)) || inserter.TryInsert(job, policy);
        while (_moves.Spare < 0)
        {
            // The sample of holders may have drawn only the job itself.
            if (_moves.LightestHolder(solution.Weights, needed: 1, spared: job, random) is >= 0 and var other)
                solution.Evict(other);
        }

        return isPlaced;
    }

    /// <summary>The same route and cards, which needs no purchase. Each lightpath keeps its channel if it can.</summary>
    private bool TryRetune(int job, in InsertionPolicy policy)
    {
        // Behind a switch, two paths share a transceiver and so must change channel together, which the usual insertion sees to.
        Home home = instance.Jobs[job].Home!;
        if ((home.Paths.Length > 1 && instance.Prices.UsesSwitches) || !TryClearRoute(job, policy, isHome: false))
            return false;
        Placement placement = homes[job];
        int slotLimit = solution.SlotsOfUse(policy.SlotLimit);
        foreach (ref PlacedLightpath lightpath in placement.Lightpaths)
        {
            if (!TryRetune(job, home.ModeSet, placement.FibresOf(lightpath), lightpath, slotLimit))
                return Conclude(job, isPlaced: false);
        }

        return Conclude(job, limits.TryAfford(job, mayEvict: false));
    }

    private bool TryRetune(int job, ModeSet modes, ReadOnlySpan<int> fibres, in PlacedLightpath atHome, int slotLimit)
    {
        ChannelFormat format = atHome.Outlay.Format!;
        Segment segment = new(fibres, atHome.Budgets, format.Width) { Halves = format.Halves };
        for (int tried = -1; tried < slotLimit; tried++)
        {
            int slot = tried < 0 ? atHome.Slot : tried;
            if (slot + format.Width > slotLimit || !solution.Channels.IsFree(segment, slot, job) || !modes.Works(format, fibres, slot))
                continue;
            long price = atHome.Outlay.Price + (fibres.Length * format.PaidSlots * instance.Prices.Hop);
            solution.Place(job, segment, slot, atHome.Outlay with { Price = price, Tenure = Tenure.Moved });
            return true;
        }

        return false;
    }

    /// <summary>Whether the home route has its sites open, and is or can be made clear of disjoint partners.</summary>
    private bool TryClearRoute(int job, in InsertionPolicy policy, bool isHome)
    {
        Placement home = homes[job];
        foreach (ref PlacedLightpath lightpath in home.Lightpaths)
        {
            if (lightpath.Outlay.Regenerators > 0 && !policy.Pool.Sites[solution.SourceOf(home, lightpath)])
                return false;
        }

        foreach (DisjointPartner partner in instance.PartnersOf[job])
        {
            if ((isHome && solution.IsAtHome(partner.Job)) || !Meets(job, partner))
                continue;
            if (!policy.MayEvict)
                return false;
            solution.Evict(partner.Job);
        }

        return true;
    }

    private bool Meets(int job, DisjointPartner partner) => instance.Jobs[job].Home!.Paths.Any(path =>
        partner.Bars(solution.PhysicalLayer, solution[partner.Job].Fibres, [.. path.Chain.SelectMany(lit => lit.Route.Fibres)]));

    private bool Conclude(int job, bool isPlaced)
    {
        if (!isPlaced)
            solution.Remove(job);
        return isPlaced;
    }
}
