using Lumehop.Formats;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>Divides a problem whose demands have years into the problem of each year.</summary>
internal sealed class Horizon
{
    private const int MostYears = 50;

    private readonly double _priceDecline;
    private readonly Dictionary<string, Demand> _demandOfRequest;
    private readonly ILookup<int, Demand> _newByYear;

    /// <exception cref="ModelException">No new demand has a year, or there are too many years.</exception>
    public Horizon(Problem whole, double priceDecline)
    {
        (Whole, _priceDecline) = (whole, priceDecline);
        _demandOfRequest = whole.Requests.ToDictionary(request => request.Id, request => request.Demand);

        // What is live, in part or until it is rerouted, is in the first year whatever year it came in.
        bool IsInService(Request request) => whole.IsLive(request.Id) || whole.Settings.Rerouted.Contains(request.Id);
        HashSet<string> live = [.. whole.Requests.Where(IsInService).Select(request => request.Demand.Id)];
        Demand[] added = [.. whole.Demands.Where(demand => !live.Contains(demand.Id))];
        Years = [.. added.Select(demand => demand.Year).OfType<int>().Distinct().Order()];
        if (Years.IsEmpty)
            throw new ModelException("None of the new traffic has a year. Give each demand a 'year', or make one plan of it all.");
        if (Years.Length > MostYears)
            throw new ModelException(Invariant($"The traffic has {Years.Length} years, and a roadmap takes at most {MostYears}."));
        Undated = [.. added.Where(demand => demand.Year is null).Select(demand => demand.Id)];
        _newByYear = added.ToLookup(demand => demand.Year ?? Years[0]);
    }

    /// <summary>All the traffic at once, at the first year's prices.</summary>
    public Problem Whole { get; }

    public ImmutableArray<int> Years { get; }

    /// <summary>The ids of the new demands with no year, which are planned in the first.</summary>
    public ImmutableArray<string> Undated { get; }

    /// <summary>What is left in a later year of each unit of a price.</summary>
    public double PriceFactor(int from, int to) => Math.Pow(1 - _priceDecline, to - from);

    public Problem First()
    {
        HashSet<string> later = [.. Years.Skip(1).SelectMany(year => _newByYear[year]).Select(demand => demand.Id)];
        return With(Whole, [.. Whole.Demands.Where(demand => !later.Contains(demand.Id))]);
    }

    /// <summary>The year's own traffic and what the plan before it blocked, beside that plan's circuits.</summary>
    public Problem Next(Plan before, int yearBefore, int year)
    {
        HashSet<string> blocked = [.. before.Blocked.Select(entry => entry.Id)];
        IEnumerable<Demand> again = before.Problem.Demands
            .SelectMany(demand => DemandParts.Of(demand, [.. DemandParts.RequestIds(demand).Where(blocked.Contains)]));
        Demand[] asked = [.. again, .. _newByYear[year]];
        PriceScaling prices = new(PriceFactor(yearBefore, year));
        GrowthOptions options = new() { ChangeSettings = settings => settings with { MayMove = Whole.Settings.MayMove } };
        Problem grown = prices.Of(Growth.BuildProblem(before, asked, options).Problem, before.Problem.Candidates);
        RequireAllAsked(grown, asked);
        if (!Whole.DisjointGroups.IsEmpty)
            grown = With(grown, grown.Demands);

        // A number of wavelengths that the planner chose for one year is no limit on the next.
        return Whole.OfferedSlots is null ? grown.With(grown.Settings with { Wavelengths = null }) : grown;
    }

    /// <summary>Growth takes a demand 'a' for live if a circuit 'a/1' is, though that may be another row of the traffic.</summary>
    private static void RequireAllAsked(Problem grown, Demand[] asked)
    {
        string[] lost = [.. asked.SelectMany(DemandParts.RequestIds).Except(grown.Requests.Select(request => request.Id))];
        if (lost.Length > 0)
            throw new ModelException($"These ids read as those of an earlier year's connections: {Listing.Of(lost)}. Rename them.");
    }

    private Problem With(Problem problem, ImmutableArray<Demand> demands) => problem.With(demands, GroupsAmong(demands));

    /// <summary>The groups of the whole problem, between those parts of its demands that are asked for by now.</summary>
    private DisjointGroup[] GroupsAmong(IEnumerable<Demand> demands)
    {
        string WholeOf(Demand part) => _demandOfRequest[DemandParts.RequestIds(part).First()].Id;

        ILookup<string, string> parts = demands.ToLookup(WholeOf, part => part.Id);
        return [.. DemandParts.Regroup(Whole.DisjointGroups, id => parts[id])];
    }
}
