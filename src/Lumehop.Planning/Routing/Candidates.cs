using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>The walks of one commodity, by fewest regenerators and then least price, and the least that one of its jobs takes.</summary>
internal sealed class Candidates
{
    /// <summary>So that a set of entries is one word.</summary>
    public const int MostEntries = 64;

    // Makes a price only break ties between equal numbers of joints.
    private const double JointsPerPriceUnit = 1e-15;

    /// <param name="tolerated">The most risks that a pair may share. Null takes the fewest that any pair does.</param>
    public Candidates(Instance instance, Commodity commodity, RouteRules rules, IEnumerable<Entry> entries, int? tolerated)
    {
        Entries =
        [
            .. from entry in entries
               where entry.Price < Walk.NoPrice
               orderby entry.GuidedPrice, entry.Regenerators, entry.Price, entry.Walk.Hops
               select entry,
        ];
        if (commodity.IsProtected)
            (Entries, Backups, Tolerated) = Pairing.Match(instance, commodity, rules, Entries, tolerated);
        if (IsEmpty)
            return;

        double[] guided = [.. Entries.Select(entry => (double)entry.GuidedPrice)];
        LeastGuidedPrice = (float)guided.Select((price, entry) => price + LeastBackup(entry, guided)).Min();
        (FewestRegenerators, LeastPrice, Size) = (int.MaxValue, long.MaxValue, int.MaxValue);
        foreach ((int regenerators, long price, int size) in Needs())
        {
            FewestRegenerators = Math.Min(FewestRegenerators, regenerators);
            LeastPrice = Math.Min(LeastPrice, price);
            Size = Math.Min(Size, size);
        }
    }

    public Entry[] Entries { get; }

    /// <summary>For a protected commodity: a bit for each entry that can protect each entry.</summary>
    public ulong[]? Backups { get; }

    /// <summary>The most risks that one of its pairs shares.</summary>
    public int Tolerated { get; }

    public bool IsEmpty => Entries.Length == 0;

    /// <summary>A bit for each entry.</summary>
    public ulong All => IsEmpty ? 0 : ulong.MaxValue >> (MostEntries - Entries.Length);

    public int FewestRegenerators { get; }

    public long LeastPrice { get; }

    public float LeastGuidedPrice { get; }

    /// <summary>The fewest slots on all fibres together.</summary>
    public int Size { get; }

    /// <summary>The least figure of an entry's backups; 0 if the commodity is not protected.</summary>
    public double LeastBackup(int entry, ReadOnlySpan<double> figures)
    {
        double least = Backups is null ? 0 : double.PositiveInfinity;
        for (ulong rest = Backups?[entry] ?? 0; rest != 0; rest &= rest - 1)
            least = double.MinNative(least, figures[BitOperations.TrailingZeroCount(rest)]);
        return least;
    }

    /// <summary>The walks that still work with other sites, the best first. Protected ones come with their best backups.</summary>
    public IEnumerable<Walk> BestWith(bool[] sites, PriceTable prices)
    {
        double SpendOf(Entry entry)
        {
            int joints = entry.Walk.FewestJoints(sites);
            if (joints < 0)
                return double.PositiveInfinity;
            return Backups is null ? joints : joints + (JointsPerPriceUnit * entry.Walk.LeastPrice(sites, prices));
        }

        double[] spends = [.. Entries.Select(SpendOf)];
        IEnumerable<int> WithBackup(int entry) => Backups is null ? [entry] : [entry, BackupsOf(entry).MinBy(other => spends[other])];
        IEnumerable<int> best =
            from entry in Enumerable.Range(0, spends.Length)
            let spend = spends[entry] + LeastBackup(entry, spends)
            where double.IsFinite(spend)
            orderby spend
            select entry;
        return best.SelectMany(WithBackup).Distinct().Select(entry => Entries[entry].Walk);
    }

    private IEnumerable<int> BackupsOf(int entry)
    {
        for (ulong rest = Backups?[entry] ?? 0; rest != 0; rest &= rest - 1)
            yield return BitOperations.TrailingZeroCount(rest);
    }

    /// <summary>What each walk takes at least or, under protection, each pair.</summary>
    private IEnumerable<(int Regenerators, long Price, int Size)> Needs()
    {
        foreach ((int index, Entry working) in Entries.Index())
        {
            if (Backups is null)
                yield return (working.Regenerators, working.Price, working.Size);
            foreach (Entry backup in BackupsOf(index).Select(other => Entries[other]))
            {
                // Behind switches one pair of transceivers must suit both paths, so the path that needs more sets their price.
                long price = Math.Max(working.Price + backup.PriceAsBackup, backup.Price + working.PriceAsBackup);
                yield return (working.Regenerators + backup.Regenerators, price, working.Size + backup.Size);
            }
        }
    }

    /// <summary>A walk, with the least that it can take.</summary>
    /// <param name="DualPrice">The sum over its fibres.</param>
    internal readonly record struct Entry(Walk Walk, int Regenerators, long Price, float DualPrice)
    {
        /// <summary>It differs from the price only where a backup has optical switches in place of transceivers.</summary>
        public long PriceAsBackup { get; private init; }

        /// <summary>With the path LP's prices, in regenerators. It is 0 where there are none.</summary>
        public float GuidedPrice { get; private init; }

        public int Size => Walk.Hops * Walk.ModeSet.LeastWidth;

        /// <param name="walk">It must work with the sites.</param>
        /// <param name="stock">What its price takes as free.</param>
        public static Entry Of(Walk walk, bool[] sites, PriceTable prices, DualPrices duals, StockTable? stock = null)
        {
            int regenerators = walk.FewestJoints(sites) * walk.ModeSet.Carriers;
            long price = walk.LeastPrice(sites, prices, isSwitched: false, stock);
            return new Entry(walk, regenerators, price, (float)walk.Fibres.Sum(fibre => duals[fibre]))
            {
                GuidedPrice = duals.Slots is { } slots ? walk.LeastGuidedPrice(sites, prices, slots) : 0,
                PriceAsBackup = prices.UsesSwitches ? walk.LeastPrice(sites, prices, isSwitched: true, stock) : price,
            };
        }
    }
}
