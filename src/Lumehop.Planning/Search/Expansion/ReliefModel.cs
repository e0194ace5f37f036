using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Search.Expansion;

/// <summary>
/// Estimates what buying candidates would save a plan: each connection that is blocked, or dearer than in an empty network, is moved
/// alone to the room that they would make. It only proposes. The search then plans with them.
/// </summary>
internal sealed class ReliefModel
{
    private const int PoolRounds = 12, MostUnions = 60;

    // The model sees neither the sites that would close, nor the room that one move makes for the next.
    private const double LeastSavingForPrice = 0.5;

    private readonly ImmutableArray<Candidate> _offer;
    private readonly long[] _prices;
    private readonly List<(double Price, List<Relief> Ways)> _jobs = [];

    /// <param name="plan">A checked plan, whose problem has the candidates that it did not buy.</param>
    public ReliefModel(Plan plan, long seed, int threads, CancellationToken cancellation)
    {
        _offer = plan.Problem.Candidates;
        Problem widest = plan.Problem.Buy(_offer.Where(candidate => candidate.IsRoute));
        Contraction? sections = widest.Network.HasHuts ? new Contraction(widest, last: null) : null;
        Infrastructure infrastructure = new(sections?.Problem ?? widest, Caution.Default);
        _prices = [.. _offer.Select(candidate => infrastructure.Prices.InUnits(candidate.Price))];

        ImmutableArray<Connection> added = [.. plan.Connections.Where(connection => !plan.Problem.IsLiveConnection(connection.Id))];
        PlannedJob[] planned = PlannedJob.AllOf(infrastructure, sections?.Contract(added) ?? added, plan);
        Instance instance = new(infrastructure, [.. planned.Select(job => job.Job)], CancellationToken.None);
        CandidatePool pool = new CandidatePoolBuilder(instance, seed)
            .Build(SearchParameters.PoolWork, PoolRounds, threads, cancellation, cancellation, CancellationToken.None);
        int slots = widest.Settings.Usable(widest.OfferedSlots ?? Limits.Wavelengths);
        SectionOffers offers = new(plan.Problem, infrastructure.Problem.Network);
        ReliefFinder finder = new(instance, offers, _prices, planned.Select(job => job.Lightpaths), slots);
        foreach ((int job, PlannedJob now) in planned.Index().TakeWhile(_ => !cancellation.IsCancellationRequested))
            Add(now.Price, finder.Of(job, pool.Of(instance, job), under: now.Price ?? Walk.NoPrice));
    }

    /// <summary>Sets of candidates that look worth a trial, the most promising first.</summary>
    public IEnumerable<Candidate[]> Proposals()
    {
        int[][] needs = [.. _jobs.SelectMany(job => job.Ways).Select(way => way.Needs).DistinctBy(set => string.Join(',', set))];
        int[][] ranked = [.. needs.Where(IsWorthTrial).OrderByDescending(Gain)];
        if (ranked.Length == 0)
            return [];
        int[] union = ranked[0];
        while (ranked.Take(MostUnions).Select(set => union.Union(set).ToArray()).MaxBy(Gain) is { } more && Gain(more) > Gain(union))
            union = more;
        foreach (int need in union)
        {
            int[] fewer = [.. union.Where(other => other != need)];
            union = fewer.Length > 0 && Gain(fewer) >= Gain(union) ? fewer : union;
        }

        return ranked.Prepend(union).Select(Candidate[] (set) => [.. set.Select(need => _offer[need])]);
    }

    /// <summary>A way that needs no candidate sets the price to beat, whether or not the search found it.</summary>
    private void Add(long? price, List<Relief> ways)
    {
        if (!ways.Exists(way => way.Needs.Length > 0))
            return;
        double blocked = ways.Max(way => way.Price) + _prices.Sum(one => (double)one) + 1;
        IEnumerable<long> withNone = ways.Where(way => way.Needs.Length == 0).Select(way => way.Price);
        double least = price is null ? blocked : withNone.Append(price.Value).Min();
        _jobs.Add((least, ways.FindAll(way => way.Needs.Length > 0 && way.Price < least)));
    }

    private bool IsWorthTrial(int[] set) => Saving(set) > LeastSavingForPrice * PriceOf(set);

    private double Gain(int[] set) => Saving(set) - PriceOf(set);

    private double PriceOf(int[] set) => set.Sum(need => (double)_prices[need]);

    private double Saving(int[] set) =>
        _jobs.Sum(job => job.Ways.Where(way => way.Needs.All(set.Contains)).Select(way => job.Price - way.Price).DefaultIfEmpty().Max());
}
