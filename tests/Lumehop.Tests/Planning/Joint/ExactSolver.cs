using Lumehop.Physics;

namespace Lumehop.Tests.Planning.Joint;

/// <summary>
/// The best plan of a tiny problem with a given W, by branch and bound over every chain of simple lightpaths and every wavelength.
/// It uses nothing of the planner. Light is judged as the checker judges it, and the checker scores the answer.
/// </summary>
internal sealed class ExactSolver
{
    private readonly Problem _problem;
    private readonly Objective[] _order;
    private readonly QualityModel _quality;
    private readonly Route[][][] _chains;
    private readonly List<(Route Route, int Wavelength)>[] _lit;
    private readonly bool[,] _taken;
    private readonly int[] _regenerators;
    private readonly int _wavelengths;
    private double[]? _bestRank;
    private Plan? _best;

    private ExactSolver(Problem problem, Objective[] order)
    {
        (_problem, _order, _quality, _wavelengths) = (problem, order, QualityModel.For(problem), problem.Settings.Wavelengths!.Value);
        _chains = [.. problem.Requests.Select(request =>
            Chains([request.From], request.To).OrderBy(chain => chain.Length).ThenBy(chain => chain.Sum(route => route.Hops)).ToArray())];
        _lit = [.. problem.Requests.Select(_ => new List<(Route, int)>())];
        _taken = new bool[problem.Network.Fibres.Length, _wavelengths + 1];
        _regenerators = new int[problem.Network.Nodes.Length];
    }

    public static PlanSummary Best(Problem problem, params Objective[] order)
    {
        ExactSolver solver = new(problem, order);
        solver.Serve(request: 0, default);
        PlanSummary summary = Planned.Valid(solver._best!).Summary!;
        Assert.Equal(solver._bestRank, Rank(summary, order));
        return summary;
    }

    /// <summary>What is blocked, and then each objective. Lower is better, from the left.</summary>
    public static double[] Rank(PlanSummary summary, IEnumerable<Objective> order) =>
        [summary.Blocked, .. order.Select(objective => Pick(objective, summary.Wavelengths, summary.Regenerators, summary.Sites, summary.Cost))];

    private static double Pick(Objective objective, int wavelengths, int regenerators, int sites, double cost) => objective switch
    {
        Objective.Wavelengths => wavelengths,
        Objective.Regenerators => regenerators,
        Objective.Sites => sites,
        _ => Math.Round(cost, 6),
    };

    // A chain that regenerates twice at a node, or at one of its ends, holds a loop that it is better without.
    private IEnumerable<Route[]> Chains(int[] stops, int to) =>
        from route in Routes([], stops[^1])
        where route.To == to || (!stops.Contains(route.To) && _problem.RegeneratorLimit(route.To) > 0)
        from rest in route.To == to ? [[]] : Chains([.. stops, route.To], to)
        select (Route[])[route, .. rest];

    private IEnumerable<Route> Routes(int[] fibres, int end) =>
        from fibre in _problem.Network.FibresFrom(end)
        let route = new Route(_problem.Network, [.. fibres, fibre])
        where route.Nodes.Count(node => node == route.To) == 1 && !(_problem.Settings.Duplex && route.Reversed() is null)
        from longer in Routes([.. route.Fibres], route.To).Prepend(route)
        where Works([(longer, 1)])
        select longer;

    private bool Works(IEnumerable<(Route Route, int Wavelength)> lightpaths) => _quality
        .Judge([.. lightpaths.SelectMany(path => Directions(path.Route).Select(route => new Beam(route, SlotRange.Wavelength(path.Wavelength))))])
        .All(beam => beam.IsFeasible);

    private Route[] Directions(Route route) => _problem.Settings.Duplex ? [route, route.Reversed()!] : [route];

    private void Serve(int request, Tally tally)
    {
        if (!CanImprove(request, tally))
            return;
        if (request == _chains.Length)
        {
            (_bestRank, _best) = (BestCase(request, tally), ToPlan());
            return;
        }

        foreach (Route[] chain in _chains[request])
        {
            CountRegenerators(chain, 1);
            Tally more = tally with { Hops = tally.Hops + chain.Sum(route => route.Hops) };
            if (chain.Skip(1).All(route => _regenerators[route.From] <= _problem.RegeneratorLimit(route.From)) && CanImprove(request + 1, more))
                Light(request, chain, more);
            CountRegenerators(chain, -1);
        }

        Serve(request + 1, tally with { Blocked = tally.Blocked + 1 });
    }

    private void Light(int request, ReadOnlySpan<Route> chain, Tally tally)
    {
        if (chain.IsEmpty)
        {
            // More light never mends a lightpath, so a plan that fails now is given up.
            if (!Interferes || (CanImprove(request + 1, tally) && Works(_lit.SelectMany(lit => lit))))
                Serve(request + 1, tally);
            return;
        }

        // With no interference, the unused wavelengths are all alike.
        int last = Interferes ? _wavelengths : Math.Min(_wavelengths, tally.Highest + 1);
        for (int wavelength = 1; wavelength <= last; wavelength++)
        {
            if (!IsFree(chain[0], wavelength))
                continue;
            Take(chain[0], wavelength, true);
            _lit[request].Add((chain[0], wavelength));
            Light(request, chain[1..], tally with { Highest = Math.Max(tally.Highest, wavelength) });
            _lit[request].RemoveAt(_lit[request].Count - 1);
            Take(chain[0], wavelength, false);
        }
    }

    private bool Interferes => _problem.Settings.Qot == QotModel.Ook;

    private bool IsFree(Route route, int wavelength) => !route.Fibres.Any(fibre => _taken[fibre, wavelength]);

    private void Take(Route route, int wavelength, bool taken)
    {
        foreach (int fibre in route.Fibres)
        {
            _taken[fibre, wavelength] = taken;
            if (_problem.Settings.Duplex)
                _taken[_problem.Network.Fibres[fibre].Reverse, wavelength] = taken;
        }
    }

    private void CountRegenerators(Route[] chain, int change)
    {
        foreach (Route route in chain.AsSpan(1))
            _regenerators[route.From] += change;
    }

    private bool CanImprove(int next, Tally tally) => _bestRank is null || BestCase(next, tally).AsSpan().SequenceCompareTo(_bestRank) < 0;

    /// <summary>The rank if each later request that has a chain got one hop and its fewest regenerators. Blocking one ranks worse still.</summary>
    private double[] BestCase(int next, Tally tally)
    {
        (int blocked, int hops, int regenerators) = (tally.Blocked, tally.Hops, _regenerators.Sum());
        foreach (Route[][] chains in _chains.AsSpan(next))
            (blocked, hops, regenerators) = chains is [var shortest, ..] ? (blocked, hops + 1, regenerators + shortest.Length - 1) : (blocked + 1, hops, regenerators);
        int sites = _regenerators.Length - _regenerators.AsSpan().Count(0);
        Prices prices = _problem.Equipment.Prices;
        double cost = (2 * (_chains.Length - blocked) * prices.Transceiver) + (regenerators * prices.RegeneratorOrPair) + (sites * prices.Site) + (hops * prices.ChannelOnLink);
        return [blocked, .. _order.Select(objective => Pick(objective, tally.Highest, regenerators, sites, cost))];
    }

    private Plan ToPlan()
    {
        var served = _problem.Requests.Zip(_lit, (request, lit) => (request.Id, request.Demand.From, request.Demand.To, Lit: lit)).ToLookup(entry => entry.Lit.Count > 0);
        return new Plan(
            _problem,
            [.. served[true].Select(entry => new Connection(entry.Id, entry.From, entry.To, [.. entry.Lit.Select(path => path.Route.ToLightpath(SlotRange.Wavelength(path.Wavelength)))]))],
            [.. served[false].Select(entry => new BlockedConnection(entry.Id, entry.From, entry.To, BlockingCause.Wavelengths, "None."))]);
    }

    private readonly record struct Tally(int Blocked, int Highest, int Hops);
}
