using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>The walks of one kind of job, those with the fewest regenerators and the least price first, and the least that the job can take.</summary>
internal sealed class Candidates
{
    /// <summary>So that a set of entries is one word.</summary>
    public const int MostEntries = 64;

    /// <param name="walks">Each must work with the sites.</param>
    /// <param name="tolerated">The most risks that a pair may share. Null takes the fewest that any pair does.</param>
    public Candidates(Instance instance, Commodity kind, RouteRules rules, bool[] sites, IEnumerable<Walk> walks, int? tolerated)
    {
        Entry Describe(Walk walk) =>
            new(walk, walk.FewestJoints(sites) * walk.ModeSet.Carriers, walk.LeastPrice(sites, instance.Prices), (float)walk.Fibres.Sum(fibre => instance.Scarcity[fibre]));
        Entries = [.. walks.Select(Describe).Where(entry => entry.Price < long.MaxValue / 2).OrderBy(entry => entry.Regenerators).ThenBy(entry => entry.Price).ThenBy(entry => entry.Walk.Hops)];
        IEnumerable<(int Regenerators, long Price, int Size)> choices = Entries.Select(entry => (entry.Regenerators, entry.Price, entry.Size));
        if (kind.Protection != Protection.None)
        {
            (Entries, ulong[] backups, Tolerated) = Pairing.Match(instance, kind, rules, Entries, tolerated);
            Backups = backups;
            choices =
                from working in Entries.Index()
                from backup in Entries.Where((_, index) => ((backups[working.Index] >> index) & 1) != 0)
                select (working.Item.Regenerators + backup.Regenerators, working.Item.Price + backup.Price - instance.Prices.MostSavedBySwitches(backup.Walk.ModeSet), working.Item.Size + backup.Size);
        }

        if (Entries.Length > 0)
            (FewestRegenerators, LeastPrice, Size) = choices.Aggregate((a, b) => (Math.Min(a.Regenerators, b.Regenerators), Math.Min(a.Price, b.Price), Math.Min(a.Size, b.Size)));
    }

    public Entry[] Entries { get; }

    /// <summary>For a protected kind: a bit for each entry that can protect each entry.</summary>
    public ulong[]? Backups { get; }

    /// <summary>The most risks that one of its pairs shares.</summary>
    public int Tolerated { get; }

    public bool IsEmpty => Entries.Length == 0;

    /// <summary>A bit for each entry.</summary>
    public ulong All => IsEmpty ? 0 : ulong.MaxValue >> (MostEntries - Entries.Length);

    public int FewestRegenerators { get; }

    public long LeastPrice { get; }

    /// <summary>The fewest slots on all fibres together.</summary>
    public int Size { get; }

    /// <summary>The least figure of an entry's backups; 0 if the kind is not protected.</summary>
    public double LeastBackup(int entry, ReadOnlySpan<double> figures)
    {
        double least = Backups is null ? 0 : double.PositiveInfinity;
        for (ulong rest = Backups?[entry] ?? 0; rest != 0; rest &= rest - 1)
            least = double.MinNative(least, figures[BitOperations.TrailingZeroCount(rest)]);
        return least;
    }

    /// <summary>The walks that still work with other sites, the best first. Those of a protected kind come with their best backups.</summary>
    public IEnumerable<Walk> BestWith(bool[] sites, PriceTable prices)
    {
        double[] spends = [.. Entries.Select(entry => entry.Walk.FewestJoints(sites) is >= 0 and var joints ? joints + (Backups is null ? 0 : 1e-15 * entry.Walk.LeastPrice(sites, prices)) : double.PositiveInfinity)];
        IEnumerable<int> WithBackup(int entry) => Backups is { } backups ? [entry, Enumerable.Range(0, spends.Length).Where(other => ((backups[entry] >> other) & 1) != 0).MinBy(other => spends[other])] : [entry];
        return Enumerable.Range(0, spends.Length).Select(entry => (Entry: entry, Spend: spends[entry] + LeastBackup(entry, spends)))
            .Where(choice => double.IsFinite(choice.Spend)).OrderBy(choice => choice.Spend).SelectMany(choice => WithBackup(choice.Entry)).Distinct().Select(entry => Entries[entry].Walk);
    }

    /// <summary>A walk, with the least that it can take.</summary>
    internal readonly record struct Entry(Walk Walk, int Regenerators, long Price, float Scarcity)
    {
        public int Size => Walk.Hops * Walk.ModeSet.LeastWidth;
    }
}
