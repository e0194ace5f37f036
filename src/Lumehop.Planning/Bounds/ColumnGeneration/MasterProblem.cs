using Google.OrTools.LinearSolver;
using Lumehop.Model;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>The LP over the columns found so far. Each group takes one column in all, within the limits on spectrum and nodes.</summary>
internal sealed class MasterProblem : IDisposable
{
    private const double Violation = 1e-4;

    // Slots must lie side by side and match along a route, so a guide pays a regenerator for each of the last.
    private const double ReservedShare = 0.03, PriceOfReservedSlot = 1;

    private readonly Solver _solver = new("paths", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly TrafficGroup[] _groups;
    private readonly Constraint[] _groupRows;
    private readonly SpectrumRows _spectrum;
    private readonly RoundPrices _plain;
    private readonly List<Entry>[] _columns;
    private readonly HashSet<(int, ulong)> _keys = [];
    private readonly double _usable;
    private readonly int _kinds;

    public MasterProblem(RelaxedProblem problem, TrafficGroup[] groups, QualityClasses classes)
    {
        (_groups, Tariff, Rows) = (groups, new Tariff(problem.Infrastructure.Prices, problem.Objective), new LimitRows(_solver));
        _kinds = groups.Sum(group => group.Kinds.Length);
        _groupRows = [.. groups.Select(_ => _solver.MakeConstraint(1, 1))];
        _columns = [.. groups.Select(_ => new List<Entry>())];
        _usable = problem.IsForGuide ? 1 - ReservedShare : 1;
        _spectrum = new SpectrumRows(problem.Infrastructure, classes, AddSpectrumRow);
        Nodes = new NodeRows(problem, Tariff, Rows);
        _plain = new RoundPrices(Tariff, _spectrum.PricesAt(_ => 0), new double[Nodes.MayRegenerate.Length]);
    }

    public Tariff Tariff { get; }

    public LimitRows Rows { get; }

    public NodeRows Nodes { get; }

    /// <summary>The price of a request that is not served. It is set before the first column.</summary>
    public double Blocked { get; set; }

    public double Value { get; private set; }

    /// <summary>By row: its price at the last solve.</summary>
    public double[] Duals { get; private set; } = [];

    /// <summary>By group: the price at the last solve under which a column would help.</summary>
    public double[] GroupDuals { get; private set; } = [];

    /// <summary>Simplex iterations and entries of the matrix, summed over the solves.</summary>
    public long Work { get; private set; }

    private IEnumerable<Entry> Entries => _columns.SelectMany(entries => entries);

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
        foreach ((int row, double coefficient) in CoefficientsOf(entry, group))
            Rows[row].SetCoefficient(entry.Variable, coefficient);
        _groupRows[column.Group].SetCoefficient(entry.Variable, 1);
        double PriceOf(Load load) => load.Paths?.Chains.Sum(chain => _plain.Of(chain, load.Pattern.Type!)) ?? Blocked;
        _solver.Objective().SetCoefficient(entry.Variable, column.Loads.Sum(load => load.Carriers * PriceOf(load)));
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
        Work += (_solver.Iterations() * (Rows.Count + _groups.Length) / 16) + (8L * _keys.Count);
        (Value, Duals) = (_solver.Objective().Value(), Rows.ReadSolution());
        GroupDuals = [.. _groupRows.Select(row => row.DualValue())];
        foreach (Entry entry in Entries)
            entry.Value = entry.Variable.SolutionValue();
        return true;
    }

    /// <summary>Adds the rows of claws and sites that the last solution breaks, and returns how many.</summary>
    public int AddViolatedRows()
    {
        int before = Rows.Count;
        AddViolatedClaws();
        Array.ForEach(_columns, AddViolatedSites);
        return Rows.Count - before;
    }

    /// <summary>The prices that some duals stand for. Rows that are newer than the duals have none.</summary>
    public PricingRound RoundAt(double[] duals)
    {
        double DualOf(int row) => row < duals.Length ? duals[row] : 0;
        RoundPrices prices = new(Tariff, _spectrum.PricesAt(DualOf), Nodes.RegeneratorPricesAt(DualOf));
        return new PricingRound(prices, Nodes.SitePricesAt(DualOf, _kinds), Blocked);
    }

    /// <summary>Gives a column's price with some duals added.</summary>
    public Func<Column, double> PricerAt(double[] duals)
    {
        (RoundPrices prices, double[]?[] sitePrices, _) = RoundAt(duals);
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

    /// <summary>Closes sites, or takes that back. What follows is no longer a bound.</summary>
    public void SetClosed(int[] nodes, bool areClosed)
    {
        Array.ForEach(nodes, node => Nodes.SetClosed(node, areClosed));
        foreach (Entry entry in Entries.Where(entry => entry.SiteShares.Count > 0))
            entry.Variable.SetUb(entry.SiteShares.Keys.All(key => Nodes.MayRegenerate[key.Node]) ? double.PositiveInfinity : 0);
    }

    /// <summary>By row. It also notes in the entry what rows that are added later will need.</summary>
    private Dictionary<int, double> CoefficientsOf(Entry entry, TrafficGroup group)
    {
        Dictionary<int, double> coefficients = [];
        foreach (Load load in entry.Column.Loads)
        {
            foreach (Chain chain in load.Paths?.Chains ?? [])
            {
                Array.ForEach(chain.Legs, leg => _spectrum.Count(leg, load.Carriers, coefficients, entry.Turns));
                Nodes.Count(chain, load.Carriers, coefficients);
            }

            foreach (int site in (load.Paths?.Sites ?? []).Where(site => Nodes.ShareOpen(site) is not null))
            {
                foreach ((int index, RequestKind kind) in group.Kinds.Index().Where(kind => load.Pattern.Counts[kind.Index] > 0))
                    entry.SiteShares.AddTo((kind.Id, site), load.Carriers * load.Pattern.Counts[index] / kind.Count);
            }
        }

        foreach (((int, int) site, double share) in entry.SiteShares)
        {
            if (Nodes.RowOf(site) is { } row)
                coefficients[row] = share;
        }

        foreach ((int row, double slots) in _spectrum.InClaws(entry.Turns, firstRow: 0))
            coefficients[row] = slots;
        return coefficients;
    }

    private void AddViolatedClaws()
    {
        int first = Rows.Count;
        Dictionary<(int, (int, int)), double> loads = [];
        foreach (Entry entry in Entries.Where(entry => entry.Value > 0))
        {
            foreach (((int, (int, int)) turn, double slots) in entry.Turns)
                loads.AddTo(turn, slots * entry.Value);
        }

        _spectrum.AddViolated(loads, _usable);
        foreach (Entry entry in Rows.Count > first ? Entries : [])
        {
            foreach ((int row, double slots) in _spectrum.InClaws(entry.Turns, first))
                Rows[row].SetCoefficient(entry.Variable, slots);
        }
    }

    /// <param name="entries">Those of one group.</param>
    private void AddViolatedSites(List<Entry> entries)
    {
        Dictionary<(int Kind, int Node), double> used = [];
        foreach (Entry entry in entries.Where(entry => entry.Value > 0))
        {
            foreach (((int, int) site, double share) in entry.SiteShares)
                used.AddTo(site, share * entry.Value);
        }

        foreach (((int Kind, int Node) site, double share) in used)
        {
            if (!(share > Nodes.ShareOpen(site.Node) + Violation) || Nodes.RowOf(site) is not null)
                continue;
            int row = Nodes.AddSiteRow(site);
            foreach (Entry entry in entries.Where(entry => entry.SiteShares.ContainsKey(site)))
                Rows[row].SetCoefficient(entry.Variable, entry.SiteShares[site]);
        }
    }

    private int AddSpectrumRow(double slots)
    {
        int row = Rows.Add(_usable * slots);
        if (_usable < 1)
            Rows.Use(Rows.AddAuxiliary(PriceOfReservedSlot, (1 - _usable) * slots), row, -1);
        return row;
    }

    private sealed record Entry(Column Column, Variable Variable)
    {
        /// <summary>The share of each kind that the column regenerates at each site.</summary>
        public Dictionary<(int Kind, int Node), double> SiteShares { get; } = [];

        /// <summary>The slots that it takes through each pair of links, by class.</summary>
        public Dictionary<(int, (int, int)), double> Turns { get; } = [];

        public double Value { get; set; }
    }
}
