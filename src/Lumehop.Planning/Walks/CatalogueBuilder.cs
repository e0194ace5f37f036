using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Disjoint;
using Lumehop.Planning.Joint;
using Lumehop.Planning.Modes;

namespace Lumehop.Planning.Walks;

/// <summary>Collects varied walks for every kind of job, in rounds that each search from every source under new costs.</summary>
internal sealed class CatalogueBuilder(Workload workload, bool[] sites, long seed)
{
    private const int MostWalks = 32;
    private const int RoundsOfPairs = 6;
    private const int Exhaustive = 200;
    private const int LargeSweep = 500_000;
    private const int TriesForRules = 6;
    private const float OnRivalsRoute = 1e5f;

    private readonly List<Walk>[] _walks = [.. workload.Kinds.Select(_ => new List<Walk>())];
    private readonly HashSet<(ulong, Rig)>[] _seen = [.. workload.Kinds.Select(_ => new HashSet<(ulong, Rig)>())];
    private readonly RouteRules[] _rules = [.. workload.Kinds.Select(kind => kind.Rules)];
    private readonly int[][] _latest = [.. workload.Kinds.Select(_ => Array.Empty<int>())];
    private readonly long[] _load = new long[workload.Medium.FibreCount];
    private readonly RoutePair?[] _pairs = new RoutePair?[workload.Kinds.Length];
    private Catalogue? _parent;

    /// <summary>The fibres looked at so far, as a measure of time that does not depend on the machine.</summary>
    public long Work { get; private set; }

    /// <summary>Takes over the walks that still work with these sites, up to half of what a menu holds, and the rules that they keep.</summary>
    public void Inherit(Catalogue other)
    {
        for (int kind = 0; kind < _walks.Length; kind++)
        {
            _walks[kind].AddRange(other.Menus[kind].BestWith(sites, workload.Tariff).Take(MostWalks / 2).Where(walk => _seen[kind].Add((walk.Key, walk.Rig))));
            Work += other.Menus[kind].Entries.Length;
        }

        other.Rules.CopyTo(_rules, 0);
        other.Pairs.CopyTo(_pairs, 0);
        _parent = other;
    }

    /// <param name="work">Roughly how many fibres to look at. However few, one search is made for each kind that has no walk.</param>
    /// <param name="stop">Ends the later rounds.</param>
    /// <param name="abort">Ends the first round too.</param>
    public Catalogue Build(long work, int mostRounds, int threads, CancellationToken stop, CancellationToken abort)
    {
        int[][] batches = FreeKindsBySource();
        int[] ruled = [.. Enumerable.Range(0, _walks.Length).Where(kind => !workload.Kinds[kind].IsFree && workload.Kinds[kind].Rigs.Length > 0)];
        int[] guarded = [.. Enumerable.Range(0, _walks.Length).Where(kind => workload.Kinds[kind] is { Protection: not Protection.None, Rigs.Length: > 0 })];
        long sweep = Math.Max(1, (long)(batches.Length + ruled.Length) * workload.Medium.FibreCount);
        int rounds = (int)Math.Clamp(work / sweep, 1, mostRounds);
        if (sweep > work)
            (batches, ruled) = ([.. batches.Where(kinds => kinds.Any(IsWanting))], [.. ruled.Where(IsWanting)]);
        using ThreadLocal<WalkFinder> finders = new(() => new WalkFinder(workload.Medium));
        WalkFinder forRuled = new(workload.Medium);
        for (int number = 0; number < rounds && (number == 0 || !stop.IsCancellationRequested); number++)
        {
            Round round = Round.Varied(workload, number, rounds, _load) with { MostLabels = sweep > LargeSweep ? 2 : 8 };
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
                Work += (long)guarded.Length * workload.Medium.FibreCount;
            }

            Work += (long)(batches.Length + ruled.Length) * workload.Medium.FibreCount;
        }

        return Finish();
    }

    /// <summary>One walk of the fewest hops for each kind.</summary>
    public Catalogue BuildShortest(CancellationToken abort)
    {
        WalkFinder finder = new(workload.Medium);
        foreach (int[] kinds in FreeKindsBySource().TakeWhile(_ => !abort.IsCancellationRequested))
            CollectFree(finder, kinds, Round.ByHops(workload));
        return Finish();
    }

    /// <summary>The rig and the model of reach to search under, in turn. The first round tries them all until there is a walk.</summary>
    private static (Rig Rig, QualityModel Envelope)[] Probes(JobKind kind, Round round)
    {
        (Rig, QualityModel)[] all = [.. kind.Rigs.SelectMany(rig => rig.Envelopes.Select(envelope => (rig, envelope)).Append((rig, rig.SafeEnvelope))).Distinct()];
        return round.Number == 0 ? all : [all[(round.Number + (round.Number / 6)) % all.Length]];
    }

    private Catalogue Finish()
    {
        // Other sites must not make a demand less safe than it can be.
        int? Tolerated(int kind) => _parent?.Menus[kind].Tolerated ?? (workload.Problem.Settings.Unprotectable == Unprotectable.BestEffort ? null : 0);
        return new Catalogue(sites, [.. workload.Kinds.Select((kind, index) => new Menu(workload, kind, _rules[index], sites, _walks[index], Tolerated(index)))], _rules, _pairs);
    }

    private bool IsWanting(int kind) => _walks[kind].Count == 0;

    private int[][] FreeKindsBySource() =>
    [
        .. Enumerable.Range(0, _walks.Length).Where(kind => workload.Kinds[kind] is { IsFree: true, Rigs.Length: > 0 })
            .GroupBy(kind => (workload.Kinds[kind].From, workload.Kinds[kind].Rigs)).Select(group => group.ToArray()),
    ];

    private SeededRandom RandomFor(Round round, int stream) => new((long)SeededRandom.Mix((ulong)seed + ((ulong)round.Number << 32) + (ulong)stream));

    private void CollectFree(WalkFinder finder, int[] kinds, Round round)
    {
        JobKind first = workload.Kinds[kinds[0]];
        round.SetCosts(finder, sites, RandomFor(round, first.From));
        List<int> fibres = [];

        // The first round decides what can be served at all, so it may miss nothing.
        foreach (int mostLabels in round.Number == 0 ? (int[])[round.MostLabels, Exhaustive] : [round.MostLabels])
        {
            foreach ((Rig rig, QualityModel envelope) in Probes(first, round))
            {
                finder.Search(first.From, envelope, mostLabels);
                foreach (int kind in kinds)
                {
                    finder.Trace(workload.Kinds[kind].To, fibres);
                    Keep(kind, rig, fibres, round);
                }

                if (!kinds.Any(IsWanting))
                    return;
            }
        }
    }

    private void CollectRuled(WalkFinder finder, int index, Round round)
    {
        JobKind kind = workload.Kinds[index];
        SeededRandom random = RandomFor(round, workload.Medium.NodeCount + index);
        RuledSearch search = new(workload.Medium, finder);
        bool isFirst = round.Number == 0;
        foreach (RouteRules rules in isFirst && _parent is null ? RuledSearch.Relaxations(kind.Rules) : [_rules[index]])
        {
            _rules[index] = rules;
            for (int attempt = 0; attempt < (isFirst ? TriesForRules : 1); attempt++)
            {
                (attempt == 1 ? Round.ByLength(workload) : round with { Noise = round.Noise + attempt }).SetCosts(finder, sites, random);
                SteerRoundRivals(finder, kind, round);
                foreach ((Rig rig, QualityModel envelope) in Probes(kind, round))
                {
                    Keep(index, rig, search.Find(kind, rules, envelope, isFirst ? Exhaustive : round.MostLabels, random), round);
                    if (!IsWanting(index))
                        return;
                }
            }
        }
    }

    private void CollectPairs(WalkFinder finder, int index, Round round)
    {
        JobKind kind = workload.Kinds[index];
        SeededRandom random = RandomFor(round, workload.Medium.NodeCount + workload.Kinds.Length + index);
        (kind.MaxKm is not null && round.Number == 1 ? Round.ByLength(workload) : round).SetCosts(finder, sites, random);
        PairSearch search = new(workload, finder, kind, _rules[index]);

        // The exact pair can be dear to find where there are shared-risk groups, so that is done once.
        RoutePair? pair = round.Number == 0 ? _pairs[index] ??= search.Exact(kind.Protection) : search.Exact(kind.Protection == Protection.Srlg ? Protection.Link : kind.Protection);
        (Rig rig, QualityModel envelope) = Probes(kind, round)[0];
        bool kept = ((int[][])[pair?.First ?? [], pair?.Second ?? []]).Count(route => Keep(index, rig, [.. route], round, Menu.MostEntries)) == 2;
        if (IsWanting(index) || (kept && _rules[index].Via.IsEmpty && _parent is null && (kind.Protection != Protection.Srlg || round.Number == 0)))
            return;

        // That pair is out of reach, misses a waypoint, or may not be the best for these sites. Each of two walks now answers the other.
        int mostLabels = round.Number == 0 ? Exhaustive : round.MostLabels;
        List<int> backup = search.Against(_walks[index][random.Next(round.Number == 0 ? 1 : _walks[index].Count)].Fibres, mustWork: false, envelope, mostLabels, random);
        List<int> working = search.Against(backup, mustWork: true, envelope, mostLabels, random);
        foreach (List<int> found in (List<int>[])[backup, working, round.Number == 0 ? search.Against(working, mustWork: false, envelope, mostLabels, random) : []])
            Keep(index, rig, found, round, Menu.MostEntries);
    }

    private void SteerRoundRivals(WalkFinder finder, JobKind kind, Round round)
    {
        // Now and then a job goes where it likes, and its rivals answer.
        if (kind.RivalledJob is not { } job || (round.Number + job) % 4 == 3)
            return;
        foreach (Rival rival in workload.RivalsOf[job])
        {
            for (int fibre = 0; fibre < finder.FibreCosts.Length; fibre++)
                finder.FibreCosts[fibre] += rival.Bars(workload.Medium, _latest[workload.KindOfJob[rival.Job]], fibre, kind.From, kind.To) ? OnRivalsRoute : 0;
        }
    }

    /// <summary>Returns false if the route cannot be used.</summary>
    private bool Keep(int kind, Rig found, List<int> fibres, Round round, int mostWalks = MostWalks)
    {
        if (fibres.Count == 0 || (workload.Kinds[kind].MaxKm is { } mostKm && fibres.Sum(workload.Problem.Network.FibreKm) > mostKm))
            return false;
        bool usable = true;
        foreach (int fibre in fibres)
            Interlocked.Add(ref _load[fibre], workload.JobsOfKind[kind]);
        if (workload.Kinds[kind].RivalledJob is not null)
            _latest[kind] = [.. fibres];

        // The shortest route is worth having with every number of carriers.
        foreach (Rig rig in round.Number == 0 ? workload.Kinds[kind].Rigs : [found])
        {
            if (_walks[kind].Count >= mostWalks || !_seen[kind].Add((Walk.KeyOf(CollectionsMarshal.AsSpan(fibres)), rig)))
                continue;
            Walk walk = new(workload.Medium, rig, [.. fibres]);
            if (walk.FewestJoints(sites) >= 0)
                _walks[kind].Add(walk);
            else
                usable = false;
        }

        return usable && (round.Number > 0 || _walks[kind].Exists(walk => walk.Fibres.AsSpan().SequenceEqual(CollectionsMarshal.AsSpan(fibres))));
    }
}
