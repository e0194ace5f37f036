using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// The cheapest two disjoint chains, by conflict-based search. Each chain is priced alone, and pays half of a site's price. Where the
/// two share a risk, one or the other must avoid it. Where only one uses a site, the site is either paid in full or closed.
/// </summary>
internal sealed class PairPricer(PhysicalLayer physical, ChainPricer chains)
{
    private const double Tolerance = 1e-7;

    private readonly RiskNumbering _risks = RiskNumbering.For(physical.Network);
    private readonly PriorityQueue<Node, double> _queue = new();
    private readonly bool[] _barred = new bool[physical.FibreCount];
    private (TrafficGroup Group, CarrierType Type, RoundPrices Prices, double[] SitePrices) _task;
    private PricedPaths _best = PricedPaths.None;

    /// <summary>The chains of each pair that was the best for a time in the last search.</summary>
    public List<Chain> Found { get; } = [];

    private double Cutoff => _best.Price - Tolerance;

    /// <summary>The chain pricer must have begun on the same carrier.</summary>
    /// <param name="known">The pair to beat.</param>
    /// <param name="mostNodes">After this many the search stops, and its bound is the least that is still open.</param>
    public PricedPaths Cheapest(
        TrafficGroup group, CarrierType type, RoundPrices prices, double[] sitePrices, PricedPaths known, int mostNodes)
    {
        (_task, _best) = ((group, type, prices, sitePrices), known);
        _queue.Clear();
        Found.Clear();
        double[] halves = Array.ConvertAll(sitePrices, price => price / 2);
        if (Find([], halves, Cutoff / 2) is { } first)
        {
            Offer(new Node(first, first, halves, Paid: 0));
            Complete(first, halves);
        }

        for (int nodes = 0; _queue.TryDequeue(out Node? node, out double bound) && bound < Cutoff; nodes++)
        {
            if (nodes >= mostNodes)
                return _best with { Bound = bound };
            if (ShareRisks(node))
                BranchOnRisks(node);
            else
                BranchOnSite(node);

            // Good pairs are wanted early, for the cutoff and in case the search is cut short.
            if (int.IsPow2(nodes))
                Complete(node.Other, node.SitePrices);
        }

        return _best with { Bound = Cutoff };
    }

    /// <summary>Tries a chain with the best backup that it leaves.</summary>
    private void Complete(Side side, double[] sitePrices)
    {
        if (Find(side.Risks, sitePrices, Cutoff - side.Price) is { } backup)
            Keep(side.Chain, backup.Chain);
    }

    private void Keep(Chain one, Chain other)
    {
        CarrierPaths pair = new(one, other);
        double price = _task.Prices.Of(pair, _task.Type, _task.SitePrices);
        if (price >= _best.Price)
            return;
        _best = new PricedPaths(pair, price, Bound: 0);
        Found.AddRange(one, other);
    }

    private void Offer(Node? node)
    {
        if (node is null || node.Bound >= Cutoff)
            return;
        if (!ShareRisks(node))
            Keep(node.One.Chain, node.Other.Chain);
        _queue.Enqueue(node, node.Bound);
    }

    private static bool ShareRisks(Node node) => RiskNumbering.Shared(node.One.Risks, node.Other.Risks) > 0;

    /// <summary>Strong branching: it takes the shared risk that raises the bound the most, such as a cut that both must cross.</summary>
    private void BranchOnRisks(Node node)
    {
        // With no risks to avoid yet, the second branch would mirror the first.
        bool isMirror = node.One.Avoided.Length == 0 && node.Other.Avoided.Length == 0;
        (Node? First, Node? Second, double Least, double Most) best = (null, null, double.NegativeInfinity, 0);
        foreach (int risk in node.One.Risks.Intersect(node.Other.Risks))
        {
            Node? first = Without(node.Other, risk, node, node.One.Price) is { } other ? node with { Other = other } : null;
            if (first?.Bound < best.Least)
                continue;
            Node? second = !isMirror && Without(node.One, risk, node, node.Other.Price) is { } one ? node with { One = one } : null;
            (double a, double b) = (first?.Bound ?? double.PositiveInfinity, second?.Bound ?? double.PositiveInfinity);
            if ((Math.Min(a, b), Math.Max(a, b)).CompareTo((best.Least, best.Most)) > 0)
                best = (first, second, Math.Min(a, b), Math.Max(a, b));
            if (best.Least >= Cutoff)
                return;
        }

        Offer(best.First);
        Offer(best.Second);
    }

    /// <summary>The side with one more risk to avoid, if that can still beat the best pair.</summary>
    private Side? Without(Side side, int risk, Node node, double otherPrice)
    {
        double cutoff = Cutoff - node.Paid - otherPrice;
        bool wasTried = side.Branches.TryGetValue((risk, node.SitePrices), out (Side? Side, double Cutoff) known);
        if (!wasTried || (known.Side is null && known.Cutoff < cutoff))
            side.Branches[(risk, node.SitePrices)] = known = (Find([.. side.Avoided, risk], node.SitePrices, cutoff), cutoff);
        return known.Side;
    }

    private void BranchOnSite(Node node)
    {
        (int[] ones, int[] others) = (node.One.Chain.Sites, node.Other.Chain.Sites);
        int site = ones.Except(others).Concat(others.Except(ones)).OrderByDescending(site => node.SitePrices[site]).FirstOrDefault(-1);
        if (site < 0 || node.SitePrices[site] == 0)
            return;
        Reprice(node with { Paid = node.Paid + _task.SitePrices[site] }, site, price: 0);
        Reprice(node, site, double.PositiveInfinity);
    }

    private void Reprice(Node node, int site, double price)
    {
        double[] sitePrices = [.. node.SitePrices];
        sitePrices[site] = price;
        double left = Cutoff - node.Paid;
        Side? Again(Side side, double cutoff) =>
            price > 0 && !side.Chain.Sites.Contains(site) ? side : Find(side.Avoided, sitePrices, cutoff);
        if (Again(node.One, left - node.Other.Price + node.SitePrices[site]) is { } one && Again(node.Other, left - one.Price) is { } other)
            Offer(new Node(one, other, sitePrices, node.Paid));
    }

    private Side? Find(int[] avoided, double[] sitePrices, double cutoff)
    {
        TrafficGroup group = _task.Group;
        group.Barred.CopyTo(_barred, 0);
        int[][] fibresOfRisk = _risks.FibresByRisk(group.Protection);
        foreach (int risk in avoided)
        {
            foreach (int fibre in fibresOfRisk[risk])
                _barred[fibre] = true;
        }

        return chains.Cheapest(_barred, sitePrices, cutoff) is var (chain, price)
            ? new Side(avoided, chain, price, _risks.Of(chain.Fibres, group.Protection, group.From, group.To))
            : null;
    }

    /// <summary>One of the two chains: the cheapest that avoids some risks.</summary>
    private sealed record Side(int[] Avoided, Chain Chain, double Price, int[] Risks)
    {
        /// <summary>By a further risk to avoid, and the prices of sites: what was found under a cutoff.</summary>
        public Dictionary<(int, double[]), (Side?, double)> Branches => field ??= [];
    }

    /// <param name="Paid">The price of the sites that both chains may use for nothing.</param>
    private sealed record Node(Side One, Side Other, double[] SitePrices, double Paid)
    {
        public double Bound => One.Price + Other.Price + Paid;
    }
}
