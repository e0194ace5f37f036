using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>Collects varied walks for every kind of job, in rounds that each search from every source under new costs.</summary>
internal sealed class CandidatePoolBuilder(Instance instance, bool[] sites, long seed)
{
    private const int MostWalks = 32;
    private const int RoundsOfPairs = 6;
    private const int Exhaustive = 200;
    private const int LargeSweep = 500_000;
    private const int TriesForRules = 6;
    private const float OnRivalsRoute = 1e5f;

    private readonly List<Walk>[] _walks = [.. instance.Commodities.Select(_ => new List<Walk>())];
    private readonly HashSet<(ulong, ModeSet)>[] _seen = [.. instance.Commodities.Select(_ => new HashSet<(ulong, ModeSet)>())];
    private readonly RouteRules[] _rules = [.. instance.Commodities.Select(kind => kind.Rules)];
    private readonly int[][] _latest = [.. instance.Commodities.Select(_ => Array.Empty<int>())];
    private readonly long[] _load = new long[instance.PhysicalLayer.FibreCount];
    private readonly RoutePair?[] _pairs = new RoutePair?[instance.Commodities.Length];
    private CandidatePool? _parent;

    /// <summary>The fibres looked at so far, as a measure of time that does not depend on the machine.</summary>
    public long Work { get; private set; }

    /// <summary>Takes over the walks that still work with these sites, up to half of what a menu holds, and the rules that they keep.</summary>
    public void Inherit(CandidatePool other)
    {
        for (int kind = 0; kind < _walks.Length; kind++)
        {
            _walks[kind].AddRange(other.Candidates[kind].BestWith(sites, instance.Prices).Take(MostWalks / 2).Where(walk => _seen[kind].Add((walk.Key, walk.ModeSet))));
            Work += other.Candidates[kind].Entries.Length;
        }

        other.Rules.CopyTo(_rules, 0);
        other.Pairs.CopyTo(_pairs, 0);
        _parent = other;
    }

    /// <param name="work">Roughly how many fibres to look at. However few, one search is made for each kind that has no walk.</param>
    /// <param name="stop">Ends the later rounds.</param>
    /// <param name="abort">Ends the first round too.</param>
    public CandidatePool Build(long work, int mostRounds, int threads, CancellationToken stop, CancellationToken abort)
    {
        int[][] batches = FreeKindsBySource();
        int[] ruled = [.. Enumerable.Range(0, _walks.Length).Where(kind => !instance.Commodities[kind].IsFree && instance.Commodities[kind].ModeSets.Length > 0)];
        int[] guarded = [.. Enumerable.Range(0, _walks.Length).Where(kind => instance.Commodities[kind] is { Protection: not Protection.None, ModeSets.Length: > 0 })];
        long sweep = Math.Max(1, (long)(batches.Length + ruled.Length) * instance.PhysicalLayer.FibreCount);
        int rounds = (int)Math.Clamp(work / sweep, 1, mostRounds);
        if (sweep > work)
            (batches, ruled) = ([.. batches.Where(kinds => kinds.Any(IsWanting))], [.. ruled.Where(IsWanting)]);
        using ThreadLocal<LabelSettingSearch> finders = new(() => new LabelSettingSearch(instance.PhysicalLayer));
        LabelSettingSearch forRuled = new(instance.PhysicalLayer);
        for (int number = 0; number < rounds && (number == 0 || !stop.IsCancellationRequested); number++)
        {
            CostPerturbation round = CostPerturbation.Varied(instance, number, rounds, _load) with { MostLabels = sweep > LargeSweep ? 2 : 8 };
            CancellationToken cancellation = number == 0 ? abort : stop;
            Parallel.ForEach(batches, new ParallelOptions { MaxDegreeOfParallelism = threads }, kinds =>
            {
                if (!cancellation.IsCancellationRequested && finders.Value is { } finder)
                    CollectFree(finder, kinds, round);
            });

            // These go one by one, since each steers round what its rivals found last.
            foreach (int kind in ruled.TakeWhile(_ => !cancellation.IsCancellationRequested))
                CollectRuled(forRuled, kind, round);
            if (number < RoundsOfPairs || number % RoundsOfPairs == 0)
            {
                Parallel.ForEach(guarded, new ParallelOptions { MaxDegreeOfParallelism = threads }, kind =>
                {
                    if (!cancellation.IsCancellationRequested && finders.Value is { } finder)
                        CollectPairs(finder, kind, round);
                });
                Work += (long)guarded.Length * instance.PhysicalLayer.FibreCount;
            }

            Work += (long)(batches.Length + ruled.Length) * instance.PhysicalLayer.FibreCount;
        }

        return Finish();
    }

    /// <summary>One walk of the fewest hops for each kind.</summary>
    public CandidatePool BuildShortest(CancellationToken abort)
    {
        LabelSettingSearch finder = new(instance.PhysicalLayer);
        foreach (int[] kinds in FreeKindsBySource().TakeWhile(_ => !abort.IsCancellationRequested))
            CollectFree(finder, kinds, CostPerturbation.ByHops(instance));
        return Finish();
    }

    /// <summary>The rig and the model of reach to search under, in turn. The first round tries them all until there is a walk.</summary>
    private static (ModeSet ModeSet, QualityModel Envelope)[] Probes(Commodity kind, CostPerturbation round)
    {
        (ModeSet, QualityModel)[] all = [.. kind.ModeSets.SelectMany(modeSet => modeSet.Envelopes.Select(envelope => (modeSet, envelope)).Append((modeSet, modeSet.SafeEnvelope))).Distinct()];
        return round.Number == 0 ? all : [all[(round.Number + (round.Number / 6)) % all.Length]];
    }

    private CandidatePool Finish()
    {
        // Other sites must not make a demand less safe than it can be.
        int? Tolerated(int kind) => _parent?.Candidates[kind].Tolerated ?? (instance.Problem.Settings.Unprotectable == Unprotectable.BestEffort ? null : 0);
        return new CandidatePool(sites, [.. instance.Commodities.Select((kind, index) => new Candidates(instance, kind, _rules[index], sites, _walks[index], Tolerated(index)))], _rules, _pairs);
    }

    private bool IsWanting(int kind) => _walks[kind].Count == 0;

    private int[][] FreeKindsBySource() =>
    [
        .. Enumerable.Range(0, _walks.Length).Where(kind => instance.Commodities[kind] is { IsFree: true, ModeSets.Length: > 0 })
            .GroupBy(kind => (instance.Commodities[kind].From, instance.Commodities[kind].ModeSets)).Select(group => group.ToArray()),
    ];

    private SeededRandom RandomFor(CostPerturbation round, int stream) => new((long)SeededRandom.Mix((ulong)seed + ((ulong)round.Number << 32) + (ulong)stream));

    private void CollectFree(LabelSettingSearch finder, int[] kinds, CostPerturbation round)
    {
        Commodity first = instance.Commodities[kinds[0]];
        round.SetCosts(finder, sites, RandomFor(round, first.From));
        List<int> fibres = [];

        // The first round decides what can be served at all, so it may miss nothing.
        foreach (int mostLabels in round.Number == 0 ? (int[])[round.MostLabels, Exhaustive] : [round.MostLabels])
        {
            foreach ((ModeSet modeSet, QualityModel envelope) in Probes(first, round))
            {
                finder.Search(first.From, envelope, mostLabels);
                foreach (int kind in kinds)
                {
                    finder.Trace(instance.Commodities[kind].To, fibres);
                    Keep(kind, modeSet, fibres, round);
                }

                if (!kinds.Any(IsWanting))
                    return;
            }
        }
    }

    private void CollectRuled(LabelSettingSearch finder, int index, CostPerturbation round)
    {
        Commodity kind = instance.Commodities[index];
        SeededRandom random = RandomFor(round, instance.PhysicalLayer.NodeCount + index);
        WaypointSearch search = new(instance.PhysicalLayer, finder);
        bool isFirst = round.Number == 0;
        foreach (RouteRules rules in isFirst && _parent is null ? WaypointSearch.Relaxations(kind.Rules) : [_rules[index]])
        {
            _rules[index] = rules;
            for (int attempt = 0; attempt < (isFirst ? TriesForRules : 1); attempt++)
            {
                (attempt == 1 ? CostPerturbation.ByLength(instance) : round with { Noise = round.Noise + attempt }).SetCosts(finder, sites, random);
                SteerRoundRivals(finder, kind, round);
                foreach ((ModeSet modeSet, QualityModel envelope) in Probes(kind, round))
                {
                    Keep(index, modeSet, search.Find(kind, rules, envelope, isFirst ? Exhaustive : round.MostLabels, random), round);
                    if (!IsWanting(index))
                        return;
                }
            }
        }
    }

    private void CollectPairs(LabelSettingSearch finder, int index, CostPerturbation round)
    {
        Commodity kind = instance.Commodities[index];
        SeededRandom random = RandomFor(round, instance.PhysicalLayer.NodeCount + instance.Commodities.Length + index);
        (kind.MaxKm is not null && round.Number == 1 ? CostPerturbation.ByLength(instance) : round).SetCosts(finder, sites, random);
        PairSearch search = new(instance, finder, kind, _rules[index]);

        // The exact pair can be dear to find where there are shared-risk groups, so that is done once.
        RoutePair? pair = round.Number == 0 ? _pairs[index] ??= search.Exact(kind.Protection) : search.Exact(kind.Protection == Protection.Srlg ? Protection.Link : kind.Protection);
        (ModeSet modeSet, QualityModel envelope) = Probes(kind, round)[0];
        bool kept = ((int[][])[pair?.First ?? [], pair?.Second ?? []]).Count(route => Keep(index, modeSet, [.. route], round, Candidates.MostEntries)) == 2;
        if (IsWanting(index) || (kept && _rules[index].Via.IsEmpty && _parent is null && (kind.Protection != Protection.Srlg || round.Number == 0)))
            return;

        // That pair is out of reach, misses a waypoint, or may not be the best for these sites. Each of two walks now answers the other.
        int mostLabels = round.Number == 0 ? Exhaustive : round.MostLabels;
        List<int> backup = search.Against(_walks[index][random.Next(round.Number == 0 ? 1 : _walks[index].Count)].Fibres, mustWork: false, envelope, mostLabels, random);
        List<int> working = search.Against(backup, mustWork: true, envelope, mostLabels, random);
        foreach (List<int> found in (List<int>[])[backup, working, round.Number == 0 ? search.Against(working, mustWork: false, envelope, mostLabels, random) : []])
            Keep(index, modeSet, found, round, Candidates.MostEntries);
    }

    private void SteerRoundRivals(LabelSettingSearch finder, Commodity kind, CostPerturbation round)
    {
        // Now and then a job goes where it likes, and its rivals answer.
        if (kind.DisjointJob is not { } job || (round.Number + job) % 4 == 3)
            return;
        foreach (DisjointPartner partner in instance.PartnersOf[job])
        {
            for (int fibre = 0; fibre < finder.FibreCosts.Length; fibre++)
                finder.FibreCosts[fibre] += partner.Bars(instance.PhysicalLayer, _latest[instance.CommodityOfJob[partner.Job]], fibre, kind.From, kind.To) ? OnRivalsRoute : 0;
        }
    }

    /// <summary>Returns false if the route cannot be used.</summary>
    private bool Keep(int kind, ModeSet found, List<int> fibres, CostPerturbation round, int mostWalks = MostWalks)
    {
        if (fibres.Count == 0 || (instance.Commodities[kind].MaxKm is { } mostKm && fibres.Sum(instance.Problem.Network.FibreKm) > mostKm))
            return false;
        bool usable = true;
        foreach (int fibre in fibres)
            Interlocked.Add(ref _load[fibre], instance.JobsOfCommodity[kind]);
        if (instance.Commodities[kind].DisjointJob is not null)
            _latest[kind] = [.. fibres];

        // The shortest route is worth having with every number of carriers.
        foreach (ModeSet modeSet in round.Number == 0 ? instance.Commodities[kind].ModeSets : [found])
        {
            if (_walks[kind].Count >= mostWalks || !_seen[kind].Add((RouteHash.Of(CollectionsMarshal.AsSpan(fibres)), modeSet)))
                continue;
            Walk walk = new(instance.PhysicalLayer, modeSet, [.. fibres]);
            if (walk.FewestJoints(sites) >= 0)
                _walks[kind].Add(walk);
            else
                usable = false;
        }

        return usable && (round.Number > 0 || _walks[kind].Exists(walk => walk.Fibres.AsSpan().SequenceEqual(CollectionsMarshal.AsSpan(fibres))));
    }
}
