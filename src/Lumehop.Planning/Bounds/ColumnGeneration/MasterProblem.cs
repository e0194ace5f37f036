using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// The LP over the columns found so far. Each group takes one column in all. The other rows are limits, and have a price of at
/// least 0 each: on the slots of each link and class, on regenerators, and on regenerating a kind at a site that is not open.
/// </summary>
internal sealed class MasterProblem : IDisposable
{
    private const double Violation = 1e-4;

    // Slots must lie side by side and match along a route, so a guide pays a regenerator for each of the last.
    private const double ReservedShare = 0.03, PriceOfReservedSlot = 1;

    private readonly Solver _solver = new("paths", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly PhysicalLayer _physical;
    private readonly TrafficGroup[] _groups;
    private readonly int _kinds;
    private readonly RoundPrices _plain;
    private readonly Constraint[] _groupRows;
    private readonly List<Constraint> _rows = [];
    private readonly List<double> _limits = [];
    private readonly List<Auxiliary> _auxiliaries = [];
    private readonly List<Entry>[] _columns;
    private readonly HashSet<(int, ulong)> _keys = [];
    private readonly Dictionary<(int Kind, int Node), int> _siteRows = [];
    private readonly SpectrumRows _spectrum;
    private readonly double _usable;

    // By node: the rows in which its regenerators count, each with its sign.
    private readonly List<(int Row, int Sign)>[] _regeneratorRows;
    private readonly Auxiliary?[] _sites;
    private readonly bool[] _mayRegenerate;

    public MasterProblem(RelaxedProblem problem, TrafficGroup[] groups, QualityClasses classes, Tariff tariff)
    {
        (_physical, _groups, Tariff) = (problem.Infrastructure.PhysicalLayer, groups, tariff);
        _kinds = groups.Sum(group => group.Kinds.Length);
        _groupRows = [.. groups.Select(_ => _solver.MakeConstraint(1, 1))];
        _columns = [.. groups.Select(_ => new List<Entry>())];
        _usable = problem.IsForGuide ? 1 - ReservedShare : 1;
        _spectrum = new SpectrumRows(problem.Infrastructure, classes, AddSpectrumRow);
        _regeneratorRows = [.. Enumerable.Range(0, _physical.NodeCount).Select(_ => new List<(int, int)>())];
        (_sites, _mayRegenerate) = (new Auxiliary?[_physical.NodeCount], new bool[_physical.NodeCount]);
        AddNodes(problem);
        _plain = new RoundPrices(tariff, _spectrum.PricesAt(_ => 0), new double[_physical.NodeCount]);
    }

    public Tariff Tariff { get; }

    /// <summary>The price of a request that is not served. It is set before the first column.</summary>
    public double Blocked { get; set; }

    public double Value { get; private set; }

    /// <summary>By row: its price at the last solve.</summary>
    public double[] Duals { get; private set; } = [];

    /// <summary>By group: the price at the last solve under which a column would help.</summary>
    public double[] GroupDuals { get; private set; } = [];

    /// <summary>Simplex iterations and entries of the matrix, summed over the solves.</summary>
    public long Work { get; private set; }

    /// <summary>The nodes whose site has a price or is counted, and is neither open nor closed for good.</summary>
    public IEnumerable<(int Node, double Share)> UndecidedSites =>
        _sites.Index().Where(site => site.Item is { Low: 0, High: 1 }).Select(site => (site.Index, site.Item!.Value));

    public bool[] MayRegenerate => [.. _mayRegenerate];

    public void Dispose() => _solver.Dispose();

    /// <summary>A group's columns, with their shares in the last solution.</summary>
    public IEnumerable<(Column Column, double Share)> ColumnsOf(int group) => _columns[group].Select(entry => (entry.Column, entry.Value));

    /// <summary>Returns false if the column is there already.</summary>
    public bool TryAdd(Column column)
    {
        TrafficGroup group = _groups[column.Group];
        ulong KeyOf(Load load) =>
            SeededRandom.Mix((load.Paths?.Key ?? 0) + (ulong)Array.IndexOf(group.Patterns, load.Pattern) + ((ulong)load.Carriers << 32));
        if (!_keys.Add((column.Group, column.Loads.Aggregate(0UL, (key, load) => key + KeyOf(load)))))
            return false;

        Entry entry = new(column, _solver.MakeNumVar(0, double.PositiveInfinity, ""));
        Dictionary<int, double> coefficients = [];
        double price = 0;
        foreach (Load load in column.Loads)
        {
            price += load.Carriers * (load.Paths?.Chains.Sum(chain => _plain.Of(chain, load.Pattern.Type!)) ?? Blocked);
            foreach (Chain chain in load.Paths?.Chains ?? [])
                Count(chain, load.Carriers, entry, coefficients);
            foreach (int site in (load.Paths?.Sites ?? []).Where(site => _sites[site] is not null))
            {
                foreach ((int index, RequestKind kind) in group.Kinds.Index().Where(kind => load.Pattern.Counts[kind.Index] > 0))
                    entry.SiteShares.AddTo((kind.Id, site), load.Carriers * load.Pattern.Counts[index] / kind.Count);
            }
        }

        foreach (((int, int) site, double share) in entry.SiteShares.Where(pair => _siteRows.ContainsKey(pair.Key)))
            coefficients[_siteRows[site]] = share;
        foreach ((int row, double slots) in _spectrum.InClaws(entry.Turns, firstRow: 0))
            coefficients[row] = slots;
        foreach ((int row, double coefficient) in coefficients)
            _rows[row].SetCoefficient(entry.Variable, coefficient);
        _groupRows[column.Group].SetCoefficient(entry.Variable, 1);
        _solver.Objective().SetCoefficient(entry.Variable, price);
        _columns[column.Group].Add(entry);
        return true;
    }

    /// <summary>Returns false if the solver failed or was interrupted. The last solution then stands.</summary>
    /// <param name="afterColumns">
    /// Whether columns are all that is new. If not, it must be only rows and bounds: the solver keeps its basis through one kind of change.
    /// </param>
    public bool TrySolve(bool afterColumns, CancellationToken cancellation)
    {
        string method = afterColumns ? "use_dual_simplex:false" : "use_dual_simplex:true";
        _solver.SetSolverSpecificParametersAsString($"use_preprocessing:false use_scaling:false {method}");
        using CancellationTokenRegistration interrupt = cancellation.Register(() => _solver.InterruptSolve());
        if (cancellation.IsCancellationRequested || _solver.Solve() != Solver.ResultStatus.OPTIMAL)
            return false;
        Work += (_solver.Iterations() * (_rows.Count + _groups.Length) / 16) + (8L * _keys.Count);
        Value = _solver.Objective().Value();
        Duals = [.. _rows.Select(row => Math.Max(0, -row.DualValue()))];
        GroupDuals = [.. _groupRows.Select(row => row.DualValue())];
        foreach (Entry entry in _columns.SelectMany(entries => entries))
            entry.Value = entry.Variable.SolutionValue();
        foreach (Auxiliary auxiliary in _auxiliaries)
            auxiliary.Value = auxiliary.Variable.SolutionValue();
        return true;
    }

    /// <summary>Adds the rows of claws and sites that the last solution breaks, and returns how many.</summary>
    public int AddViolatedRows()
    {
        int before = _rows.Count;
        AddViolatedClaws();
        Dictionary<(int Kind, int Node), double> used = [];
        foreach (List<Entry> entries in _columns)
        {
            used.Clear();
            foreach (Entry entry in entries.Where(entry => entry.Value > 0))
            {
                foreach (((int, int) site, double share) in entry.SiteShares)
                    used.AddTo(site, share * entry.Value);
            }

            foreach (((int Kind, int Node) site, double share) in used)
            {
                if (share > _sites[site.Node]!.Value + Violation && !_siteRows.ContainsKey(site))
                    AddSiteRow(site, entries);
            }
        }

        return _rows.Count - before;
    }

    /// <summary>The prices that some duals stand for. Rows that are newer than the duals have none.</summary>
    public (RoundPrices Prices, double[]?[] SitePrices) PricesAt(double[] duals)
    {
        double DualOf(int row) => row < duals.Length ? duals[row] : 0;

        // A higher credit than the spare's price would make a regenerator pay for itself. Raising a price keeps the bound valid.
        double OfRegenerator(int node) => _mayRegenerate[node]
            ? Math.Max(-Tariff.SpareCredit, _regeneratorRows[node].Sum(use => use.Sign * DualOf(use.Row)))
            : double.PositiveInfinity;
        double[]?[] sitePrices = new double[_kinds][];
        foreach (((int kind, int node), int row) in _siteRows.Where(pair => DualOf(pair.Value) > 0))
            (sitePrices[kind] ??= new double[_physical.NodeCount])[node] = duals[row];
        double[] ofRegenerator = [.. Enumerable.Range(0, _physical.NodeCount).Select(OfRegenerator)];
        return (new RoundPrices(Tariff, _spectrum.PricesAt(DualOf), ofRegenerator), sitePrices);
    }

    /// <summary>Gives a column's price with some duals added.</summary>
    public Func<Column, double> PricerAt(double[] duals)
    {
        (RoundPrices prices, double[]?[] sitePrices) = PricesAt(duals);
        double PriceOf(Load load, RequestKind[] kinds)
        {
            if (load.Paths is not { } paths)
                return Blocked;
            double price = paths.Chains.Sum(chain => prices.Of(chain, load.Pattern.Type!));
            foreach ((int index, RequestKind kind) in kinds.Index())
                price += paths.Sites.Sum(site => sitePrices[kind.Id]?[site] ?? 0) * load.Pattern.Counts[index] / kind.Count;
            return price;
        }

        return column => column.Loads.Sum(load => load.Carriers * PriceOf(load, _groups[column.Group].Kinds));
    }

    /// <summary>What the Lagrangian bound at some duals adds to the groups' least prices.</summary>
    public double LagrangianConstant(double[] duals)
    {
        double sum = -duals.Zip(_limits, (dual, limit) => dual * limit).Sum();
        foreach (Auxiliary auxiliary in _auxiliaries)
        {
            double reduced = auxiliary.Price + auxiliary.Uses.Where(use => use.Row < duals.Length).Sum(use => use.Amount * duals[use.Row]);
            sum += reduced * (reduced < 0 ? auxiliary.High : auxiliary.Low);
        }

        return sum;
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

    /// <summary>Closes sites, or takes that back. What follows is no longer a bound.</summary>
    public void SetClosed(IEnumerable<int> nodes, bool areClosed)
    {
        foreach (int node in nodes)
            (_mayRegenerate[node], _sites[node]!.High) = (!areClosed, areClosed ? 0 : 1);
        foreach (Entry entry in _columns.SelectMany(entries => entries).Where(entry => entry.SiteShares.Count > 0))
            entry.Variable.SetUb(entry.SiteShares.Keys.All(key => _mayRegenerate[key.Node]) ? double.PositiveInfinity : 0);
    }

    private void AddViolatedClaws()
    {
        int first = _rows.Count;
        Dictionary<(int, (int, int)), double> loads = [];
        foreach (Entry entry in _columns.SelectMany(entries => entries).Where(entry => entry.Value > 0))
        {
            foreach (((int, (int, int)) turn, double slots) in entry.Turns)
                loads.AddTo(turn, slots * entry.Value);
        }

        _spectrum.AddViolated(loads, _usable);
        foreach (Entry entry in _rows.Count > first ? _columns.SelectMany(entries => entries) : [])
        {
            foreach ((int row, double slots) in _spectrum.InClaws(entry.Turns, first))
                _rows[row].SetCoefficient(entry.Variable, slots);
        }
    }

    private void Count(Chain chain, double carriers, Entry entry, Dictionary<int, double> coefficients)
    {
        foreach (Leg leg in chain.Legs)
            _spectrum.Count(leg, carriers, coefficients, entry.Turns);
        for (int joint = 0; joint < chain.Sites.Length; joint++)
        {
            foreach ((int row, int sign) in _regeneratorRows[chain.Sites[joint]])
                coefficients.AddTo(row, sign * carriers * chain.RegeneratorsAt(joint));
        }
    }

    private int AddRow(double limit)
    {
        _rows.Add(_solver.MakeConstraint(double.NegativeInfinity, limit));
        _limits.Add(limit);
        return _rows.Count - 1;
    }

    private int AddSpectrumRow(double slots)
    {
        int row = AddRow(_usable * slots);
        if (_usable < 1)
            Use(AddAuxiliary(PriceOfReservedSlot, (1 - _usable) * slots), row, -1);
        return row;
    }

    private void AddNodes(RelaxedProblem problem)
    {
        LiveCircuits live = problem.Infrastructure.Live;
        int? regeneratorCap = problem.MostRegenerators is { } most ? AddRow(most - live.RegeneratorsInUse) : null;
        int? siteCap = problem.MostSites is { } mostSites ? AddRow(mostSites - live.SitesInUse) : null;
        int[] inUse = new int[_physical.NodeCount];
        foreach (RoutedLightpath lit in live.Lightpaths)
            inUse[lit.Route.From] += lit.Regenerators;
        for (int node = 0; node < _physical.NodeCount; node++)
        {
            int pool = problem.Infrastructure.Problem.RegeneratorLimit(node);
            _mayRegenerate[node] = pool > inUse[node];
            if (!_mayRegenerate[node])
                continue;
            if (live.Installed[node] == 0 && (Tariff.SiteAt(node) > 0 || siteCap is not null))
                _sites[node] = AddAuxiliary(Tariff.SiteAt(node), most: 1);

            // No group needs more than 1 anyway, and a limit that says so would let the duals of its rows grow without end.
            if (pool == int.MaxValue)
                _sites[node]?.Variable.SetUb(double.PositiveInfinity);
            if (siteCap is { } row)
                Use(_sites[node], row, 1);
            if (regeneratorCap is { } cap)
                _regeneratorRows[node].Add((cap, 1));
            if (pool < int.MaxValue)
                AddPool(node, pool - inUse[node]);
            if (live.Installed[node] > inUse[node] && Tariff.SpareCredit > 0)
                AddSpares(node, live.Installed[node] - inUse[node]);
        }
    }

    private void AddPool(int node, int left)
    {
        int row = AddRow(_sites[node] is null ? left : 0);
        _regeneratorRows[node].Add((row, 1));
        Use(_sites[node], row, -left);
    }

    /// <summary>Each spare earns a credit, as far as regenerators are used there.</summary>
    private void AddSpares(int node, int spares)
    {
        int row = AddRow(0);
        _regeneratorRows[node].Add((row, -1));
        Use(AddAuxiliary(-Tariff.SpareCredit, spares), row, 1);
    }

    private void AddSiteRow((int Kind, int Node) site, List<Entry> entries)
    {
        int row = _siteRows[site] = AddRow(0);
        Use(_sites[site.Node], row, -1);
        foreach (Entry entry in entries)
        {
            if (entry.SiteShares.TryGetValue(site, out double share))
                _rows[row].SetCoefficient(entry.Variable, share);
        }
    }

    private Auxiliary AddAuxiliary(double price, double most)
    {
        Auxiliary auxiliary = new(_solver.MakeNumVar(0, most, ""), price) { High = most };
        _solver.Objective().SetCoefficient(auxiliary.Variable, price);
        _auxiliaries.Add(auxiliary);
        return auxiliary;
    }

    private void Use(Auxiliary? auxiliary, int row, double amount)
    {
        if (auxiliary is null)
            return;
        auxiliary.Uses.Add((row, amount));
        _rows[row].SetCoefficient(auxiliary.Variable, amount);
    }

    private sealed record Entry(Column Column, Variable Variable)
    {
        /// <summary>The share of each kind that the column regenerates at each site.</summary>
        public Dictionary<(int Kind, int Node), double> SiteShares { get; } = [];

        /// <summary>The slots that it takes through each pair of links, by class.</summary>
        public Dictionary<(int, (int, int)), double> Turns { get; } = [];

        public double Value { get; set; }
    }

    /// <summary>A variable that is no column: how far a site is open, or how many spares are used.</summary>
    private sealed record Auxiliary(Variable Variable, double Price)
    {
        public List<(int Row, double Amount)> Uses { get; } = [];

        public double Low { get; set; }

        public double High { get; set; }

        public double Value { get; set; }
    }
}
