using Google.OrTools.LinearSolver;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>The LP with wavelengths merged: a variable for each path, a convex cost on each fibre's load, and no noise.</summary>
internal sealed class MergedLp : IDisposable
{
    private const int MostChords = 32;

    private readonly Solver _solver = Simplex.Create();
    private readonly Dictionary<LegCommodity, Constraint> _demandRows = [];
    private readonly Variable[] _served;

    /// <param name="demands">Each asks for a number of connections over the same legs.</param>
    /// <param name="freeChannels">By fibre.</param>
    public MergedLp(IReadOnlyList<(LegCommodity[] Legs, int Count)> demands, Func<int, int> freeChannels)
    {
        Dictionary<int, List<(Variable Flow, int Most)>> flowsByFibre = [];
        IEnumerable<LegCommodity> allLegs = demands
            .SelectMany(demand => Enumerable.Repeat(demand.Legs, demand.Count))
            .SelectMany(legs => legs);
        foreach ((LegCommodity commodity, int legs) in allLegs.CountBy(leg => leg))
        {
            Constraint row = _demandRows[commodity] = _solver.MakeConstraint(0, 0);
            foreach (LpPath path in commodity.Paths)
            {
                Variable flow = _solver.MakeNumVar(0, double.PositiveInfinity, "");
                row.SetCoefficient(flow, 1);
                foreach (int fibre in path.Fibres)
                {
                    flowsByFibre.TryAdd(fibre, []);
                    flowsByFibre[fibre].Add((flow, legs));
                }
            }
        }

        double steepest = flowsByFibre.Select(fibre => AddLoadCost(fibre.Value, freeChannels(fibre.Key))).DefaultIfEmpty().Max();
        int mostFibres = demands.Max(demand => demand.Legs.Sum(leg => leg.Paths.Select(path => path.Fibres.Length).DefaultIfEmpty().Max()));
        _served = [.. demands.Select(demand => AddDemand(demand.Legs, demand.Count, reward: 1 + (steepest * mostFibres)))];
    }

    public void Solve(CancellationToken cancellation) => Simplex.Optimise(_solver, cancellation);

    public double Served(int demand) => _served[demand].SolutionValue();

    /// <summary>The dual price: what the LP saves if one lightpath of the commodity goes elsewhere.</summary>
    public double Price(LegCommodity commodity) => Math.Max(0, _demandRows[commodity].DualValue());

    public void Dispose() => _solver.Dispose();

    private static double LoadCost(int load, int capacity) => (double)load / (capacity + 1 - load);

    private Variable AddDemand(LegCommodity[] legs, int count, double reward)
    {
        Variable served = _solver.MakeNumVar(0, count, "");
        _solver.Objective().SetCoefficient(served, -reward);
        foreach ((LegCommodity commodity, int times) in legs.CountBy(leg => leg))
            _demandRows[commodity].SetCoefficient(served, -times);
        return served;
    }

    /// <summary>Splits a fibre's load into chords, which fill in order as the cost is convex. Returns the last one's slope.</summary>
    private double AddLoadCost(List<(Variable Flow, int Most)> flows, int capacity)
    {
        Constraint row = _solver.MakeConstraint(0, 0);
        foreach ((Variable flow, _) in flows)
            row.SetCoefficient(flow, 1);
        int most = (int)Math.Min(capacity, 1 + flows.Sum(flow => (long)flow.Most));
        int step = (most + MostChords - 1) / MostChords;
        double slope = 0;
        for (int from = 0; from < most; from += step)
        {
            int to = Math.Min(most, from + step);
            Variable chord = _solver.MakeNumVar(0, to - from, "");
            slope = (LoadCost(to, capacity) - LoadCost(from, capacity)) / (to - from);
            _solver.Objective().SetCoefficient(chord, slope);
            row.SetCoefficient(chord, -1);
        }

        return slope;
    }
}
