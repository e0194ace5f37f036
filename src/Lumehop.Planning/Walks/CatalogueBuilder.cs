using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Joint;

namespace Lumehop.Planning.Walks;

/// <summary>
/// Collects varied walks for every kind of job. Each round searches from every source under new costs: by length, by hops or
/// by the load of the rounds before, with regenerators dear or free, and with more noise than the last.
/// </summary>
internal sealed class CatalogueBuilder(Workload workload, bool[] sites, long seed)
{
    private const int MostWalks = 32;
    private const int Exhaustive = 200;
    private const int LargeSweep = 500_000;
    private const float DearRegenerator = 1000;

    private readonly List<Walk>[] _walks = [.. workload.Kinds.Select(_ => new List<Walk>())];
    private readonly HashSet<ulong>[] _seen = [.. workload.Kinds.Select(_ => new HashSet<ulong>())];
    private readonly long[] _load = new long[workload.Medium.FibreCount];
    private readonly double _meanKm = Math.Max(1e-9, workload.Problem.Network.TotalKm / Math.Max(1, workload.Problem.Network.Links.Length));

    /// <summary>The fibres looked at so far, as a measure of time that does not depend on the machine.</summary>
    public long Work { get; private set; }

    /// <summary>Takes over the walks that still work with these sites, up to half of what a menu holds.</summary>
    public void Inherit(Catalogue other)
    {
        for (int kind = 0; kind < _walks.Length; kind++)
        {
            IEnumerable<Walk> usable = other.Menus[kind].Entries.Select(entry => entry.Walk).Where(walk => walk.FewestRegenerators(sites) >= 0);
            _walks[kind].AddRange(usable.OrderBy(walk => walk.FewestRegenerators(sites)).Take(MostWalks / 2).Where(walk => _seen[kind].Add(walk.Key)));
            Work += other.Menus[kind].Entries.Length;
        }
    }

    /// <param name="work">Roughly how many fibres to look at. However few, one search is made for each kind that has no walk.</param>
    /// <param name="stop">Ends the later rounds.</param>
    /// <param name="abort">Ends the first round too.</param>
    public Catalogue Build(long work, int mostRounds, int threads, CancellationToken stop, CancellationToken abort)
    {
        int[][] kindsBySource = KindsBySource();
        long sweep = Math.Max(1, (long)kindsBySource.Length * workload.Medium.FibreCount);
        int rounds = (int)Math.Clamp(work / sweep, 1, mostRounds);
        if (sweep > work)
            kindsBySource = [.. kindsBySource.Where(kinds => kinds.Any(kind => _walks[kind].Count == 0))];
        using ThreadLocal<WalkFinder> finders = new(() => new WalkFinder(workload.Medium));
        for (int round = 0; round < rounds && (round == 0 || !stop.IsCancellationRequested); round++)
        {
            Round style = new(round, (double)round / rounds, BaseCosts(round), sweep > LargeSweep ? 2 : 8);
            CancellationToken cancellation = round == 0 ? abort : stop;
            Parallel.ForEach(kindsBySource, new ParallelOptions { MaxDegreeOfParallelism = threads }, kinds =>
            {
                if (!cancellation.IsCancellationRequested && finders.Value is { } finder)
                    Collect(finder, kinds, style);
            });
            Work += (long)kindsBySource.Length * workload.Medium.FibreCount;
        }

        return new Catalogue(workload, sites, _walks);
    }

    /// <summary>One walk of the fewest hops for each kind.</summary>
    public Catalogue BuildShortest(CancellationToken abort)
    {
        WalkFinder finder = new(workload.Medium);
        Round byHops = new(Number: 0, Progress: 0, [.. _load.Select(_ => 1f)], MostLabels: 1);
        foreach (int[] kinds in KindsBySource().TakeWhile(_ => !abort.IsCancellationRequested))
            Collect(finder, kinds, byHops);
        return new Catalogue(workload, sites, _walks);
    }

    private int[][] KindsBySource() => [.. Enumerable.Range(0, _walks.Length).GroupBy(kind => workload.Kinds[kind].From).Select(group => group.ToArray())];

    private float[] BaseCosts(int round)
    {
        double busiest = Math.Max(1, _load.DefaultIfEmpty().Max());
        double Cost(int fibre) => (round % 4) switch
        {
            0 => 0.1 + (workload.Problem.Network.FibreKm(fibre) / _meanKm),
            1 => 1 + (8 * workload.Scarcity[fibre]),
            _ => 1 + (4 * workload.Scarcity[fibre]) + (12 * Math.Pow(_load[fibre] / busiest, 4)),
        };
        return [.. Enumerable.Range(0, _load.Length).Select(fibre => (float)Cost(fibre))];
    }

    private void Collect(WalkFinder finder, int[] kinds, Round round)
    {
        int source = workload.Kinds[kinds[0]].From;
        SetCosts(finder, round, new SeededRandom((long)SeededRandom.Mix((ulong)seed + ((ulong)round.Number << 32) + (ulong)source)));
        finder.Search(source, round.MostLabels);
        if (Keep(finder, kinds) || round.Number > 0)
            return;

        // The first round decides what can be served at all, so it may miss nothing.
        finder.Search(source, mostLabels: Exhaustive);
        Keep(finder, kinds);
    }

    private void SetCosts(WalkFinder finder, Round round, SeededRandom random)
    {
        double noise = round.Number == 0 ? 0 : 0.5 + (5 * round.Progress);
        for (int fibre = 0; fibre < finder.FibreCosts.Length; fibre++)
            finder.FibreCosts[fibre] = round.BaseCosts[fibre] * MathF.Exp((float)(noise * (random.NextDouble() - 0.5)));
        bool dear = round.Number % 3 == 0 || round.Number % 6 == 1;
        double shareClosed = round.Number % 5 == 4 ? 0.3 : 0;
        for (int node = 0; node < sites.Length; node++)
            finder.RegeneratorCosts[node] = !sites[node] ? float.PositiveInfinity : random.NextDouble() < shareClosed ? 10 * DearRegenerator : dear ? DearRegenerator : 0;
    }

    /// <summary>Returns whether each kind now has a walk.</summary>
    private bool Keep(WalkFinder finder, int[] kinds)
    {
        List<int> fibres = [];
        foreach (int kind in kinds)
        {
            finder.Trace(workload.Kinds[kind].To, fibres);
            foreach (int fibre in fibres)
                Interlocked.Add(ref _load[fibre], workload.JobsOfKind[kind]);
            if (fibres.Count == 0 || _walks[kind].Count >= MostWalks || !_seen[kind].Add(Walk.KeyOf(CollectionsMarshal.AsSpan(fibres))))
                continue;
            Walk walk = new(workload.Medium, [.. fibres]);
            if (walk.FewestRegenerators(sites) >= 0)
                _walks[kind].Add(walk);
        }

        return kinds.All(kind => _walks[kind].Count > 0);
    }

    private sealed record Round(int Number, double Progress, float[] BaseCosts, int MostLabels);
}
