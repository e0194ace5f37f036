using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Routing;

/// <summary>Collects varied walks for every commodity, in rounds that each search from every source under new costs.</summary>
internal sealed class CandidatePoolBuilder(Instance instance, bool[] sites, DualPrices duals, long seed)
{
    private readonly PhysicalLayer _physical = instance.PhysicalLayer;
    private readonly Commodity[] _commodities = instance.Commodities;
    private readonly WalkCollection _walks = new(instance, sites);
    private readonly RouteRules[] _rules = [.. instance.Commodities.Select(commodity => commodity.Rules)];
    private readonly RoutePair?[] _pairs = new RoutePair?[instance.Commodities.Length];
    private CandidatePool? _parent;

    /// <summary>A builder with every possible site open, and no dual prices.</summary>
    public CandidatePoolBuilder(Instance instance, long seed)
        : this(instance, instance.AllSites, DualPrices.None(instance.PhysicalLayer), seed)
    {
    }

    /// <summary>The fibres looked at so far, as a measure of time that does not depend on the machine.</summary>
    public long Work { get; private set; }

    /// <summary>For each of the first rounds, what each fibre costs on top.</summary>
    public IReadOnlyList<float[]> Tolls { get; init; } = [];

    /// <summary>What the least price of each walk takes as free. Null gives the prices of buying every part.</summary>
    public StockTable? Stock { get; init; } = instance.Prices.Stock;

    /// <summary>Takes over the best walks that still work with these sites, and the rules that they keep.</summary>
    public void Inherit(CandidatePool other)
    {
        for (int commodity = 0; commodity < _commodities.Length; commodity++)
        {
            Candidates candidates = other.Candidates[commodity];
            _walks.Inherit(commodity, candidates.BestWith(sites, instance.Prices).Take(MostWalks / 2));
            Work += candidates.Entries.Length;
        }

        other.Rules.CopyTo(_rules, 0);
        other.Pairs.CopyTo(_pairs, 0);
        _parent = other;
    }

    /// <summary>Takes the guide's routes, as far as they keep their commodity's rules and work with these sites.</summary>
    public void Follow(Guide guide)
    {
        var groupOf = guide.Groups.SelectMany(group => group.Requests, (group, request) => (request, group)).ToDictionary();
        foreach (int job in Enumerable.Range(0, instance.JobCount).DistinctBy(job => instance.CommodityOfJob[job]))
        {
            Commodity commodity = instance.CommodityOf(job);
            if (!commodity.Rules.IsEmpty || !commodity.HasModes)
                continue;
            foreach (int[] route in groupOf.GetValueOrDefault(instance.Jobs[job].Requests[0])?.Routes ?? [])
            {
                bool isForward = _physical.From[route[0]] == commodity.From;
                List<int> fibres = isForward ? [.. route] : [.. route.Reverse().Select(fibre => _physical.Reverse[fibre])];
                _walks.Offer(instance.CommodityOfJob[job], commodity.ModeSets[0], fibres, withAllModes: true, MostGuidedWalks);
            }
        }
    }

    /// <param name="work">Roughly how many fibres to look at. However few, one search is made for each commodity with no walk.</param>
    /// <param name="stop">Ends the later rounds.</param>
    /// <param name="abort">Ends the first round too.</param>
    /// <param name="giveUp">Throws, for a caller that has no use for a pool after it.</param>
    public CandidatePool Build(
        long work, int mostRounds, int threads, CancellationToken stop, CancellationToken abort, CancellationToken giveUp = default)
    {
        int[][] batches = FreeCommoditiesBySource();
        int[] constrained = CommoditiesWhere(commodity => !commodity.IsFree);
        int[] guarded = CommoditiesWhere(commodity => commodity.IsProtected);
        long roundWork = Math.Max(1, (long)(batches.Length + constrained.Length) * _physical.FibreCount);
        int rounds = (int)Math.Clamp(work / roundWork, 1, mostRounds);
        int mostLabels = roundWork > LargeRoundWork ? LargeRoundLabels : UsualLabels;
        if (roundWork > work)
        {
            batches = [.. batches.Where(batch => batch.Any(_walks.HasNone))];
            constrained = [.. constrained.Where(_walks.HasNone)];
        }

        using ThreadLocal<LabelSettingSearch> searches = new(() => new LabelSettingSearch(_physical));
        LabelSettingSearch forConstrained = new(_physical);
        for (int number = 0; number < rounds && (number == 0 || !stop.IsCancellationRequested); number++)
        {
            CostPerturbation varied = CostPerturbation.Varied(_physical, duals, number, rounds, _walks.Load);
            if (number < Tolls.Count)
                varied = varied.With(Tolls[number]);
            CostPerturbation round = varied with { MostLabels = mostLabels };
            CancellationToken cancellation = number == 0 ? abort : stop;
            InParallel(batches, (search, batch) => CollectFree(search, batch, round), cancellation);

            // These go one by one, since each avoids what its disjoint partners found last.
            foreach (int commodity in constrained.TakeWhile(_ => !cancellation.IsCancellationRequested))
                CollectConstrained(forConstrained, commodity, round);
            if (number < PairRounds || number % PairRounds == 0)
            {
                InParallel(guarded, (search, commodity) => CollectPairs(search, commodity, round), cancellation);
                Work += (long)guarded.Length * _physical.FibreCount;
            }

            Work += (long)(batches.Length + constrained.Length) * _physical.FibreCount;
        }

        return Finish(giveUp);

        void InParallel<T>(T[] items, Action<LabelSettingSearch, T> collect, CancellationToken cancellation) =>
            Parallel.ForEach(items, new ParallelOptions { MaxDegreeOfParallelism = threads }, item =>
            {
                if (!cancellation.IsCancellationRequested && searches.Value is { } search)
                    collect(search, item);
            });
    }

    /// <summary>One walk of the fewest hops for each commodity.</summary>
    public CandidatePool BuildShortest(CancellationToken abort)
    {
        LabelSettingSearch search = new(_physical);
        foreach (int[] batch in FreeCommoditiesBySource().TakeWhile(_ => !abort.IsCancellationRequested))
            CollectFree(search, batch, CostPerturbation.ByHops(_physical));
        return Finish(CancellationToken.None);
    }

    /// <summary>The modes and the model of reach to search under. The first round tries them all, and later ones take turns.</summary>
    private static (ModeSet Modes, QualityModel Envelope)[] Probes(Commodity commodity, CostPerturbation round)
    {
        (ModeSet, QualityModel)[] all =
        [
            .. commodity.ModeSets
                .SelectMany(modes => modes.Envelopes.Append(modes.SafeEnvelope), (modes, model) => (modes, model))
                .Distinct(),
        ];

        // The skip keeps a probe from always meeting the same kind of round.
        return round.IsFirst ? all : [all[(round.Number + (round.Number / 6)) % all.Length]];
    }

    private CandidatePool Finish(CancellationToken giveUp)
    {
        int? toleratedAtFirst = instance.Problem.Settings.Unprotectable == Unprotectable.BestEffort ? null : 0;
        Candidates CandidatesOf(Commodity commodity, int index)
        {
            // Other sites must not make a demand less safe than it can be.
            int? tolerated = _parent?.Candidates[index].Tolerated ?? toleratedAtFirst;
            Candidates.Entry EntryOf(Walk walk) => Candidates.Entry.Of(walk, sites, instance.Prices, duals, Stock);
            return new Candidates(instance, commodity, _rules[index], _walks[index].Select(EntryOf), tolerated);
        }

        return new CandidatePool(sites, duals, [.. _commodities.OrThrow(giveUp).Select(CandidatesOf)], _rules, _pairs);
    }

    private int[] CommoditiesWhere(Func<Commodity, bool> test) =>
        [.. Enumerable.Range(0, _commodities.Length).Where(index => _commodities[index].HasModes && test(_commodities[index]))];

    private int[][] FreeCommoditiesBySource() =>
    [
        .. CommoditiesWhere(commodity => commodity.IsFree)
            .GroupBy(index => (_commodities[index].From, _commodities[index].ModeSets))
            .Select(group => group.ToArray()),
    ];

    private SeededRandom RandomFor(CostPerturbation round, int stream) =>
        new((long)SeededRandom.Mix((ulong)seed + ((ulong)round.Number << 32) + (ulong)stream));

    /// <param name="batch">Commodities with the same source and modes, which one search serves.</param>
    private void CollectFree(LabelSettingSearch search, int[] batch, CostPerturbation round)
    {
        Commodity first = _commodities[batch[0]];
        round.SetCosts(search, sites, RandomFor(round, first.From));
        List<int> fibres = [];

        // The first round decides what can be served at all, so it may miss nothing.
        int[] labelLimits = round.IsFirst ? [round.MostLabels, ExhaustiveLabels] : [round.MostLabels];
        foreach (int mostLabels in labelLimits)
        {
            foreach ((ModeSet modes, QualityModel envelope) in Probes(first, round))
            {
                search.Search(first.From, envelope, mostLabels);
                foreach (int commodity in batch)
                {
                    search.Trace(_commodities[commodity].To, fibres);
                    _walks.Offer(commodity, modes, fibres, round.IsFirst);
                }

                if (!batch.Any(_walks.HasNone))
                    return;
            }
        }
    }

    private void CollectConstrained(LabelSettingSearch search, int index, CostPerturbation round)
    {
        Commodity commodity = _commodities[index];
        SeededRandom random = RandomFor(round, _physical.NodeCount + index);
        WaypointSearch byWaypoints = new(_physical, search);
        (int tries, int mostLabels) = round.IsFirst ? (TriesForRules, ExhaustiveLabels) : (1, round.MostLabels);
        foreach (RouteRules rules in round.IsFirst && _parent is null ? WaypointSearch.Relaxations(commodity.Rules) : [_rules[index]])
        {
            _rules[index] = rules;
            for (int attempt = 0; attempt < tries; attempt++)
            {
                // The shortest route is the likeliest to keep a latency limit.
                CostPerturbation costs = attempt == 1 ? CostPerturbation.ByLength(_physical) : round with { Noise = round.Noise + attempt };
                costs.SetCosts(search, sites, random);
                AvoidPartners(search, commodity, round);
                foreach ((ModeSet modes, QualityModel envelope) in Probes(commodity, round))
                {
                    _walks.Offer(index, modes, byWaypoints.Find(commodity, rules, envelope, mostLabels, random), round.IsFirst);
                    if (!_walks.HasNone(index))
                        return;
                }
            }
        }
    }

    private void CollectPairs(LabelSettingSearch search, int index, CostPerturbation round)
    {
        Commodity commodity = _commodities[index];
        SeededRandom random = RandomFor(round, _physical.NodeCount + _commodities.Length + index);
        CostPerturbation costs = commodity.MaxKm is not null && round.Number == 1 ? CostPerturbation.ByLength(_physical) : round;
        costs.SetCosts(search, sites, random);
        PairSearch pairs = new(instance, search, commodity, _rules[index]);
        (ModeSet modes, QualityModel envelope) = Probes(commodity, round)[0];
        bool Offer(List<int> route) => _walks.Offer(index, modes, route, round.IsFirst, Candidates.MostEntries);

        // The exact pair can be dear to find where there are shared-risk groups, so later rounds leave those aside.
        Protection protection = round.IsFirst ? commodity.Protection : commodity.Protection.WithoutSrlgs();
        RoutePair? pair = round.IsFirst ? _pairs[index] ??= pairs.Exact(protection) : pairs.Exact(protection);
        bool firstWorks = Offer([.. pair?.First ?? []]);
        bool secondWorks = Offer([.. pair?.Second ?? []]);
        bool isBest = _rules[index].Via.IsEmpty && _parent is null && protection == commodity.Protection;
        if (_walks.HasNone(index) || (firstWorks && secondWorks && isBest))
            return;

        // That pair is out of reach, misses a waypoint, or may not be the best for these sites. Each walk now avoids the last.
        int mostLabels = round.IsFirst ? ExhaustiveLabels : round.MostLabels;
        Walk start = _walks[index][random.Next(round.IsFirst ? 1 : _walks[index].Count)];
        List<int> backup = pairs.Against(start.Fibres, mustWork: false, envelope, mostLabels, random);
        List<int> working = pairs.Against(backup, mustWork: true, envelope, mostLabels, random);
        List<int> secondBackup = round.IsFirst ? pairs.Against(working, mustWork: false, envelope, mostLabels, random) : [];
        Offer(backup);
        Offer(working);
        Offer(secondBackup);
    }

    private void AvoidPartners(LabelSettingSearch search, Commodity commodity, CostPerturbation round)
    {
        if (commodity.DisjointJob is not { } job || (round.Number + job) % RoundsPerFreeChoice == RoundsPerFreeChoice - 1)
            return;
        foreach (DisjointPartner partner in instance.PartnersOf[job])
        {
            int[] route = _walks.LatestRoute(instance.CommodityOfJob[partner.Job]);
            for (int fibre = 0; fibre < search.FibreCosts.Length; fibre++)
                search.FibreCosts[fibre] += partner.Bars(_physical, route, fibre, commodity.From, commodity.To) ? SharedRiskCost : 0;
        }
    }
}
