using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// The path LP, solved by column generation. Each round prices all groups at some duals, which gives a Lagrangian bound. So it may
/// stop after any round. Work is counted, and the result does not depend on the threads.
/// </summary>
internal sealed class PathRelaxation : IDisposable
{
    // The tables have an entry for each two nodes, and the simplex method slows with each group.
    private const int MostNodes = 160, MostRequests = 30_000, MostGroups = 4000;

    // A blocked request costs so many times the dearest one served. More would make the first rounds' duals wilder.
    private const double BlockedOverDearest = 8;

    // The weight of the best duals so far against the master's, which swing from one extreme to another.
    private const double Smoothing = 0.3;
    private const int QuickPairNodes = 4, ThoroughPairNodes = 300, MostKnownRounds = 6;
    private const double Tolerance = 1e-6;

    private readonly PhysicalLayer _physical;
    private readonly Pricing _pricing;
    private Centre _centre = Centre.None;

    private PathRelaxation(RelaxedProblem problem, QualityClasses classes, CarrierTypes types, TrafficGroup[] groups, int threads)
    {
        (Problem, _physical, Groups, LevelOfSlot) = (problem, problem.Infrastructure.PhysicalLayer, groups, classes.ClassOf);
        Master = new MasterProblem(problem, groups, classes);
        _pricing = new Pricing(_physical, types, groups, threads);
    }

    public RelaxedProblem Problem { get; }

    public TrafficGroup[] Groups { get; }

    public MasterProblem Master { get; }

    public int[] LevelOfSlot { get; }

    /// <summary>The best Lagrangian bound, in the units of the tariff, since the problem last changed.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The duals that look the best.</summary>
    public double[] Duals => _centre.Duals;

    /// <summary>A unit takes about as long as a label of a lightpath search.</summary>
    public long Work => _pricing.Work + Master.Work;

    /// <summary>How many requests the master's last solution leaves blocked.</summary>
    public double Blocked => Enumerable.Range(0, Groups.Length)
        .SelectMany(Master.ColumnsOf)
        .Sum(used => used.Share * used.Column.Loads.Where(load => load.Paths is null).Sum(load => load.Carriers));

    /// <summary>Null if the problem is too large, or time ran out before the first solution.</summary>
    public static PathRelaxation? Begin(RelaxedProblem problem, int threads, CancellationToken cancellation)
    {
        (Infrastructure infrastructure, PhysicalLayer physical) = (problem.Infrastructure, problem.Infrastructure.PhysicalLayer);
        if (!IsAffordable(infrastructure.Problem) || problem.Requests.Length == 0 || cancellation.IsCancellationRequested)
            return null;
        QualityClasses classes = new(physical, problem.Slots, RankingSignals(problem));
        CarrierTypes types = new(physical, classes, problem.IsForGuide);
        TrafficGroup[] groups = new TrafficGroups(infrastructure, types).Of(problem.Requests, cancellation);
        if (groups.Length > MostGroups || cancellation.IsCancellationRequested)
            return null;
        PathRelaxation relaxation = new(problem, classes, types, groups, threads);
        int[]? unservable = relaxation.Start(cancellation);
        if (unservable is [])
            return relaxation;
        relaxation.Dispose();

        // Leaving requests out only relaxes the problem.
        int[] others = unservable is null ? [] : [.. problem.Requests.Except(unservable)];
        return Begin(problem with { Requests = others }, threads, cancellation);
    }

    public static bool IsAffordable(Problem problem) =>
        problem.Network.Nodes.Length <= MostNodes && problem.Requests.Length <= MostRequests;

    public void Dispose() => Master.Dispose();

    public void Solve(Effort effort, CancellationToken cancellation)
    {
        (bool isThorough, double smoothing) = (false, Smoothing);
        while (Work < effort.MostWork)
        {
            int rows = Master.AddViolatedRows();
            if (rows > 0 && !Master.TrySolve(afterColumns: false, cancellation))
                return;
            double allowed = (effort.Gap * Math.Abs(Master.Value)) + Tolerance;
            if (rows == 0 && (Master.Value - Bound <= allowed || effort.IsSettled()))
                return;

            // With no better column in sight, only a longer search for pairs can raise the bound.
            bool isNear = Master.Value - _centre.Estimate <= allowed;
            if (isNear && !effort.Proves)
                return;
            isThorough |= isNear;
            if (PriceAt(isNear && !_centre.IsThorough ? _centre.Duals : Smoothed(smoothing), isThorough, cancellation) is not { } priced)
                return;
            int columns = AddColumns(priced);
            if (rows + columns == 0 && smoothing == 0 && (isThorough || !effort.Proves))
                return;
            smoothing = columns == 0 ? 0 : Smoothing;
            if (columns > 0 && !(Master.TrySolve(afterColumns: true, cancellation) && TryKnownRoutes(cancellation)))
                return;
        }

        if (effort.Proves && !_centre.IsThorough)
            PriceAt(_centre.Duals, isThorough: true, cancellation);
    }

    /// <summary>Solves the master again after a change of its limits, which voids the bound so far.</summary>
    public bool TryResolve(CancellationToken cancellation)
    {
        (Bound, _centre) = (double.NegativeInfinity, Centre.None with { Duals = Duals });
        return Master.TrySolve(afterColumns: false, cancellation);
    }

    /// <summary>Those of the first request, from the middling width on.</summary>
    private static Signal[] RankingSignals(RelaxedProblem problem)
    {
        Infrastructure infrastructure = problem.Infrastructure;
        ModeSet[] modeSets = infrastructure.ModeSets.Alone(infrastructure.Problem.Requests[problem.Requests[0]].Demand);
        IEnumerable<Signal> all = modeSets.SelectMany(modes => modes.Formats).Select(format => format.Signal).OfType<Signal>();
        Signal[] signals = [.. all.Select(signal => signal with { Carriers = 1 }).OrderBy(signal => signal.SlotsPerCarrier)];
        return [.. signals[(signals.Length / 2)..], .. signals[..(signals.Length / 2)]];
    }

    /// <summary>
    /// Gives each group its best column in an empty network, and one that blocks it, so that the master always has a solution.
    /// </summary>
    /// <returns>The requests that have no paths even so, if those keep it from starting. Null if it was cancelled.</returns>
    private int[]? Start(CancellationToken cancellation)
    {
        const double Unservable = 1e9;
        Master.Blocked = Unservable;
        PricedColumn[]? priced = Price([], ThoroughPairNodes, cancellation);
        if (priced is not null && Problem.Infrastructure.Problem.Settings.Unprotectable == Unprotectable.BestEffort)
        {
            foreach (PricedColumn column in priced.Where(column => Problem.Objective is null || !IsSureToWork(column.Column)))
                Groups[column.Column.Group].MayShareRisks = true;
            priced = Price([], ThoroughPairNodes, cancellation);
        }

        if (priced is null)
            return null;
        int[] unservable = [.. priced.SelectMany(column => BlockedBy(column.Column))];
        if (unservable.Length > 0 && Problem.Objective is not null)
            return unservable;
        IEnumerable<PricedColumn> served = priced.Where(column => column.Price < Unservable);
        double dearest = served.Select(column => column.Price / column.Column.Loads.Sum(load => load.Carriers)).Append(1).Max();
        double site = Enumerable.Range(0, _physical.NodeCount).Max(Master.Tariff.SiteAt);
        Master.Blocked = Problem.Objective is null ? 1 : BlockedOverDearest * (dearest + site);
        Keep([], [.. served], isThorough: true);
        foreach ((int index, TrafficGroup group) in Groups.Index())
        {
            Load BlockedLoad(Pattern pattern) => new(pattern, group.Kinds[Array.IndexOf(pattern.Counts, 1)].Count, Paths: null);
            Master.TryAdd(new Column(index, [.. group.Patterns.Where(pattern => pattern.Type is null).Select(BlockedLoad)]));
            Master.TryAdd(priced[index].Column);
        }

        return Master.TrySolve(afterColumns: true, cancellation) ? [] : null;
    }

    private IEnumerable<int> BlockedBy(Column column) =>
        from load in column.Loads
        where load.Paths is null
        from request in Groups[column.Group].Kinds[Array.IndexOf(load.Pattern.Counts, 1)].Requests
        select request;

    /// <summary>Whether a column serves all its requests on lightpaths that work on some channel, and not just optimistically.</summary>
    private bool IsSureToWork(Column column)
    {
        Infrastructure infrastructure = Problem.Infrastructure;
        RequestKind[] kinds = Groups[column.Group].Kinds;
        bool Works(Load load, Leg leg) => kinds.Where((_, kind) => load.Pattern.Counts[kind] > 0).All(kind =>
            infrastructure.ModeSets.Alone(infrastructure.Problem.Requests[kind.Requests[0]].Demand)
                .Any(modes => modes.OptionsOn(leg.Fibres).Length > 0));
        return column.Loads.All(load => load.Paths?.Chains.SelectMany(chain => chain.Legs).All(leg => Works(load, leg)) ?? false);
    }

    /// <summary>Rounds that price only the known routes of pairs. Returns false if the master could not be solved.</summary>
    private bool TryKnownRoutes(CancellationToken cancellation)
    {
        for (int rounds = 0; rounds < MostKnownRounds && Groups.Any(group => group.NeedsDisjointPair); rounds++)
        {
            if (Master.AddViolatedRows() > 0 && !Master.TrySolve(afterColumns: false, cancellation))
                return false;
            if (_pricing.OfKnownRoutes(Master.RoundAt(Smoothed(Smoothing)), cancellation) is not { } priced || AddColumns(priced) == 0)
                break;
            if (!Master.TrySolve(afterColumns: true, cancellation))
                return false;
        }

        return true;
    }

    private double[] Smoothed(double weight) =>
        [.. Master.Duals.Select((dual, row) => double.Lerp(dual, row < Duals.Length ? Duals[row] : 0, weight))];

    /// <summary>Prices all groups, and keeps the bound and the duals if they are the best so far.</summary>
    private PricedColumn[]? PriceAt(double[] duals, bool isThorough, CancellationToken cancellation)
    {
        if (Price(duals, isThorough ? ThoroughPairNodes : QuickPairNodes, cancellation) is not { } priced)
            return null;
        Keep(duals, priced, isThorough);
        return priced;
    }

    private void Keep(double[] duals, PricedColumn[] priced, bool isThorough)
    {
        double constant = Master.Rows.LagrangianConstant(duals);
        (double bound, double estimate) = (constant + priced.Sum(column => column.Bound), constant + priced.Sum(column => column.Price));
        Bound = Math.Max(Bound, bound);
        if (estimate > _centre.Estimate || duals == _centre.Duals)
            _centre = new Centre(duals, estimate, isThorough || estimate - bound <= Tolerance * Groups.Length);
    }

    /// <summary>Adds the columns that would help at the master's own duals, and returns how many.</summary>
    private int AddColumns(PricedColumn[] priced)
    {
        Func<Column, double> priceOf = Master.PricerAt(Master.Duals);
        bool Helps(Column column) => priceOf(column) < Master.GroupDuals[column.Group] - Tolerance;
        return priced.Count(column => Helps(column.Column) && Master.TryAdd(column.Column));
    }

    /// <summary>Null if it was cancelled.</summary>
    private PricedColumn[]? Price(double[] duals, int mostPairNodes, CancellationToken cancellation) =>
        _pricing.OfAll(Master.RoundAt(duals) with { MostPairNodes = mostPairNodes }, cancellation);

    /// <summary>Duals to smooth towards.</summary>
    /// <param name="Estimate">Their Lagrangian value by the best columns found, which may be too high for a bound.</param>
    private sealed record Centre(double[] Duals, double Estimate, bool IsThorough)
    {
        public static Centre None { get; } = new([], double.NegativeInfinity, IsThorough: true);
    }
}
