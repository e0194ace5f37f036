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
    private readonly int[] _load;
    private readonly (int Hops, int Regenerators)[] _least;
    private readonly (int[] Fibres, int[] Requests)[] _cuts;
    private readonly int _wavelengths;
    private double[]? _bestRank;
    private Plan? _best;

    private ExactSolver(Problem problem, Objective[] order)
    {
        (_problem, _order, _quality, _wavelengths) = (problem, order, QualityModel.For(problem), problem.Settings.Wavelengths!.Value);
        _chains = [.. problem.Requests.Select(request =>
            Chains([request.From], request.To).OrderBy(chain => chain.Length).ThenBy(HopsOf).ToArray())];
        _lit = [.. problem.Requests.Select(_ => new List<(Route, int)>())];
        _taken = new bool[problem.Network.Fibres.Length, _wavelengths + 1];
        _regenerators = new int[problem.Network.Nodes.Length];
        _load = new int[problem.Network.Fibres.Length];
        _least = [.. _chains.Select(chains => chains.Length == 0 ? default : (chains.Min(HopsOf), chains[0].Length - 1))];
        _cuts = [.. Enumerable.Range(1, (1 << problem.Network.Nodes.Length) - 2).Select(Cut)];
    }

    private bool Interferes => _problem.Settings.Qot == QotModel.Ook;

    public static PlanSummary Best(Problem problem, params Objective[] order)
    {
        ExactSolver solver = new(problem, order);
        solver.Serve(request: 0, default);
        PlanSummary summary = Planned.Valid(solver._best!).Summary!;
        Assert.Equal(solver._bestRank, Rank(summary, order));
        return summary;
    }

    /// <summary>What is blocked, and then each objective. Lower is better, from the left.</summary>
    public static double[] Rank(PlanSummary summary, IEnumerable<Objective> order)
    {
        double Figure(Objective objective) => Pick(objective, summary.Wavelengths, summary.Regenerators, summary.Sites, summary.Cost);
        return [summary.Blocked, .. order.Select(Figure)];
    }

    private static int HopsOf(Route[] chain) => chain.Sum(route => route.Hops);

    private static double Pick(Objective objective, int wavelengths, int regenerators, int sites, double cost) => objective switch
    {
        Objective.Wavelengths => wavelengths,
        Objective.Regenerators => regenerators,
        Objective.Sites => sites,
        _ => Math.Round(cost, 6),
    };

    /// <summary>The fibres that leave a set of nodes, and the requests that need one of them.</summary>
    private (int[] Fibres, int[] Requests) Cut(int nodeBits)
    {
        bool Leaves(int from, int to) => ((nodeBits >> from) & 1) > ((nodeBits >> to) & 1);
        bool Crosses(Request request) => Leaves(request.From, request.To) || (_problem.Settings.Duplex && Leaves(request.To, request.From));

        return (
            [.. _problem.Network.Fibres.Index().Where(fibre => Leaves(fibre.Item.From, fibre.Item.To)).Select(fibre => fibre.Index)],
            [.. Enumerable.Range(0, _chains.Length).Where(request => _chains[request].Length > 0 && Crosses(_problem.Requests[request]))]);
    }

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

    private bool Works(IEnumerable<(Route Route, int Wavelength)> lightpaths)
    {
        IEnumerable<Beam> beams =
            from path in lightpaths
            from route in Directions(path.Route)
            select new Beam(route, SlotRange.Wavelength(path.Wavelength));
        return _quality.Judge([.. beams]).All(beam => beam.IsFeasible);
    }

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
            Count(chain, 1);
            Tally more = tally with { Hops = tally.Hops + HopsOf(chain) };
            bool withinPools = chain.Skip(1).All(route => _regenerators[route.From] <= _problem.RegeneratorLimit(route.From));
            if (_load.Max() <= _wavelengths && withinPools && CanImprove(request + 1, more))
                Light(request, chain, more);
            Count(chain, -1);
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

    private void Count(Route[] chain, int change)
    {
        foreach (Route route in chain.AsSpan(1))
            _regenerators[route.From] += change;
        foreach (Route route in chain)
        {
            foreach (int fibre in route.Fibres)
            {
                _load[fibre] += change;
                if (_problem.Settings.Duplex)
                    _load[_problem.Network.Fibres[fibre].Reverse] += change;
            }
        }
    }

    private bool CanImprove(int next, Tally tally) => _bestRank is null || BestCase(next, tally).AsSpan().SequenceCompareTo(_bestRank) < 0;

    /// <summary>
    /// The rank if only what must be blocked were, and the rest took their fewest hops and regenerators. Blocking more ranks worse still.
    /// </summary>
    private double[] BestCase(int next, Tally tally)
    {
        (int Hops, int Regenerators)[] later = [.. _least[next..].Where(least => least.Hops > 0)];
        int overflow = Overflow(next, _wavelengths), served = later.Length - overflow;
        int blocked = tally.Blocked + (_chains.Length - next - served);
        int hops = tally.Hops + later.Select(least => least.Hops).Order().Take(served).Sum();
        int regenerators = _regenerators.Sum() + later.Select(least => least.Regenerators).Order().Take(served).Sum();
        int sites = Math.Max(Math.Min(regenerators, 1), _regenerators.Length - _regenerators.AsSpan().Count(0));
        int highest = Math.Max(tally.Highest, _load.Max());
        while (highest < _wavelengths && Overflow(next, highest) > overflow)
            highest++;
        Prices prices = _problem.Equipment.Prices;
        double transceiverCost = 2 * (_chains.Length - blocked) * prices.Transceiver;
        int[] open = [.. Enumerable.Range(0, _regenerators.Length).Where(node => _regenerators[node] > 0)];
        double cheapestSite = Enumerable.Range(0, _regenerators.Length).Min(_problem.SitePriceAt);
        double siteCost = open.Length > 0 ? open.Sum(_problem.SitePriceAt) : sites * cheapestSite;
        double cost = transceiverCost + (regenerators * prices.RegeneratorOrPair) + siteCost + (hops * prices.ChannelOnLink);
        return [blocked, .. _order.Select(objective => Pick(objective, highest, regenerators, sites, cost))];
    }

    /// <summary>How many of the later requests the tightest cut has no room for.</summary>
    private int Overflow(int next, int wavelengths)
    {
        int most = 0;
        foreach ((int[] fibres, int[] requests) in _cuts)
        {
            int excess = 0;
            foreach (int request in requests)
                excess += request >= next ? 1 : 0;
            foreach (int fibre in fibres)
                excess -= wavelengths - _load[fibre];
            most = Math.Max(most, excess);
        }

        return most;
    }

    private Plan ToPlan()
    {
        List<Connection> served = [];
        List<BlockedConnection> blocked = [];
        foreach ((Request request, List<(Route Route, int Wavelength)> lit) in _problem.Requests.Zip(_lit))
        {
            (string from, string to) = (request.Demand.From, request.Demand.To);
            IEnumerable<Lightpath> lightpaths = lit.Select(path => path.Route.ToLightpath(SlotRange.Wavelength(path.Wavelength)));
            if (lit.Count > 0)
                served.Add(new Connection(request.Id, from, to, [.. lightpaths]));
            else
                blocked.Add(new BlockedConnection(request.Id, from, to, BlockingCause.Wavelengths, "None."));
        }

        return new Plan(_problem, [.. served], [.. blocked]);
    }

    private readonly record struct Tally(int Blocked, int Highest, int Hops);
}
