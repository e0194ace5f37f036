using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>The master's rows on regenerators: sites, pools, spares, and the figures that a plan is held to.</summary>
internal sealed class NodeRows
{
    private readonly LimitRows _rows;
    private readonly Tariff _tariff;
    private readonly Dictionary<(int Kind, int Node), int> _siteRows = [];

    // By node: the rows in which its regenerators count, each with its sign.
    private readonly List<(int Row, int Sign)>[] _regeneratorRows;

    // Null where a site neither has a price nor is counted.
    private readonly Auxiliary?[] _sites;

    public NodeRows(RelaxedProblem problem, Tariff tariff, LimitRows rows)
    {
        (_rows, _tariff) = (rows, tariff);
        (LiveCircuits live, int nodes) = (problem.Infrastructure.Live, problem.Infrastructure.PhysicalLayer.NodeCount);
        _regeneratorRows = [.. Enumerable.Range(0, nodes).Select(_ => new List<(int, int)>())];
        (_sites, MayRegenerate) = (new Auxiliary?[nodes], new bool[nodes]);
        int? regeneratorCap = problem.MostRegenerators is { } most ? rows.Add(most - live.RegeneratorsInUse) : null;
        int? siteCap = problem.MostSites is { } mostSites ? rows.Add(mostSites - live.SitesInUse) : null;
        int[] inUse = new int[nodes];
        foreach (RoutedLightpath lit in live.Lightpaths)
            inUse[lit.Route.From] += lit.Regenerators;
        for (int node = 0; node < nodes; node++)
        {
            int pool = problem.Infrastructure.Problem.RegeneratorLimit(node);
            MayRegenerate[node] = pool > inUse[node];
            if (!MayRegenerate[node])
                continue;
            if (!live.IsOpen[node] && (tariff.SiteAt(node) > 0 || siteCap is not null))
                AddSite(node, siteCap, hasPool: pool < int.MaxValue);
            if (regeneratorCap is { } cap)
                _regeneratorRows[node].Add((cap, 1));
            if (pool < int.MaxValue)
                AddPool(node, pool - inUse[node]);
            if (live.Installed[node] > inUse[node] && tariff.SpareCredit > 0)
                AddSpares(node, live.Installed[node] - inUse[node]);
        }
    }

    public bool[] MayRegenerate { get; }

    /// <summary>The sites that are neither open nor closed for good, with how far the last solution opens them.</summary>
    public IEnumerable<(int Node, double Share)> UndecidedSites =>
        _sites.Index().Where(site => site.Item is { Low: 0, High: 1 }).Select(site => (site.Index, site.Item!.Value));

    /// <summary>Null for a node whose site is free.</summary>
    public double? ShareOpen(int node) => _sites[node]?.Value;

    public int? RowOf((int Kind, int Node) site) => _siteRows.TryGetValue(site, out int row) ? row : null;

    public int AddSiteRow((int Kind, int Node) site)
    {
        int row = _siteRows[site] = _rows.Add(0);
        _rows.Use(_sites[site.Node], row, -1);
        return row;
    }

    /// <summary>Adds the regenerators of some carriers on a chain to the coefficients of a column.</summary>
    public void Count(Chain chain, double carriers, Dictionary<int, double> coefficients)
    {
        for (int joint = 0; joint < chain.Sites.Length; joint++)
        {
            foreach ((int row, int sign) in _regeneratorRows[chain.Sites[joint]])
                coefficients.AddTo(row, sign * carriers * chain.RegeneratorsAt(joint));
        }
    }

    /// <summary>By node. A spare's dual above its price is taken at that price, which leaves the Lagrangian constant as it is.</summary>
    public double[] RegeneratorPricesAt(Func<int, double> dualOf)
    {
        double PriceAt(int node) => Math.Max(-_tariff.SpareCredit, _regeneratorRows[node].Sum(use => use.Sign * dualOf(use.Row)));
        return [.. MayRegenerate.Select((may, node) => may ? PriceAt(node) : double.PositiveInfinity)];
    }

    /// <summary>By kind and node. Null where all of a kind's are 0.</summary>
    public double[]?[] SitePricesAt(Func<int, double> dualOf, int kinds)
    {
        double[]?[] prices = new double[kinds][];
        foreach (((int kind, int node), int row) in _siteRows.Where(pair => dualOf(pair.Value) > 0))
            (prices[kind] ??= new double[_sites.Length])[node] = dualOf(row);
        return prices;
    }

    /// <summary>Opens a site for good. What follows is no longer a bound.</summary>
    public void Open(int node)
    {
        Auxiliary site = _sites[node]!;
        site.Low = 1;
        site.Variable.SetBounds(1, 1);

        // Its rows could stay tight, and then their duals would be arbitrary.
        foreach (int row in _siteRows.Where(pair => pair.Key.Node == node).Select(pair => pair.Value))
            _rows[row].SetUb(1);
    }

    public void SetClosed(int node, bool isClosed) => (MayRegenerate[node], _sites[node]!.High) = (!isClosed, isClosed ? 0 : 1);

    private void AddSite(int node, int? cap, bool hasPool)
    {
        Auxiliary site = _sites[node] = _rows.AddAuxiliary(_tariff.SiteAt(node), most: 1);
        if (cap is { } row)
            _rows.Use(site, row, 1);

        // No group needs more than 1 anyway, and a limit that says so would let the duals of its rows grow without end.
        if (!hasPool)
            site.Variable.SetUb(double.PositiveInfinity);
    }

    private void AddPool(int node, int left)
    {
        int row = _rows.Add(_sites[node] is null ? left : 0);
        _regeneratorRows[node].Add((row, 1));
        _rows.Use(_sites[node], row, -left);
    }

    /// <summary>Each spare earns a credit, as far as regenerators are used there.</summary>
    private void AddSpares(int node, int spares)
    {
        int row = _rows.Add(0);
        _regeneratorRows[node].Add((row, -1));
        _rows.Use(_rows.AddAuxiliary(-_tariff.SpareCredit, spares), row, 1);
    }
}
