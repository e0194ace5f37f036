using Google.OrTools.Sat;
using Lumehop.Checking;
using static Lumehop.Tests.Planning.Joint.Exact.ChainVariables;

namespace Lumehop.Tests.Planning.Joint.Exact;

/// <summary>
/// The best plan of a tiny problem, by CP-SAT over every set of requests that can share a carrier, and every route, mode and slot.
/// It uses nothing of the planner. The checker judges each lightpath beforehand, and must pass and confirm each answer.
/// It knows no splitting, route rules, priorities or interference.
/// </summary>
internal sealed class PlanProgram
{
    private const double UnitsInMoney = 10_000;

    private readonly Problem _problem;
    private readonly CpModel _model = new();
    private readonly List<ChainVariables> _chains = [];
    private readonly List<(string Host, Request[] Riders, BoolVar IsUsed)> _rides = [];
    private readonly Dictionary<Objective, LinearExpr> _figures = [];
    private readonly LinearExpr _blocked;
    private int? _leastBlocked;

    public PlanProgram(Problem problem)
    {
        _problem = problem;
        LightpathChoice[] choices = LightpathChoice.AllIn(problem);
        Request[] wanted = [.. problem.Requests.Where(request => !problem.IsLive(request.Id))];
        Request[][] sets = [.. Enumerable.Range(1, (1 << wanted.Length) - 1).Select(bits => Subset(wanted, bits))];
        foreach (Request[] requests in sets.Where(MayShare))
            AddCarrier(choices, requests);
        foreach (string host in problem.Live.Select(circuit => circuit.Id).Distinct())
            AddRides(host, sets);
        _blocked = wanted.Length - LinearExpr.Sum(wanted.Select(AddService));
        _figures[Objective.Wavelengths] = AddSpectrum();
        AddRegeneratorsAndCost();
    }

    private bool IsSwitched => _problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;

    /// <summary>The plan that serves the most, and then is least in each objective in turn.</summary>
    public Plan Best(Objective[] order)
    {
        CpModel model = Copy();
        _leastBlocked ??= (int)Minimise(model, _blocked).Value(_blocked);
        model.Add(_blocked == _leastBlocked.Value);
        List<long> least = [];
        CpSolver? solver = null;
        foreach (Objective objective in order)
        {
            solver = Minimise(model, _figures[objective]);
            least.Add(solver.Value(_figures[objective]));
            model.Add(_figures[objective] <= least[^1]);
        }

        Plan plan = Planned.Valid(ToPlan(solver!));
        Assert.Equal(_leastBlocked, plan.Summary!.Blocked);
        Assert.Equal(least, order.Select(objective => InUnits(objective, plan.Summary)));
        return plan;
    }

    /// <summary>The least of one figure, among plans that serve as many as the given one and are no worse in the held figures.</summary>
    public double Least(Objective objective, PlanSummary given, IEnumerable<Objective> held)
    {
        CpModel model = Copy();
        model.Add(_blocked <= given.Blocked);
        foreach (Objective earlier in held)
            model.Add(_figures[earlier] <= InUnits(earlier, given));
        return Planned.Valid(ToPlan(Minimise(model, _figures[objective]))).Summary!.Of(objective);
    }

    private static long Units(double money) => (long)Math.Round(money * UnitsInMoney);

    private static long InUnits(Objective objective, PlanSummary summary) =>
        objective == Objective.Cost ? Units(summary.Cost) : (long)summary.Of(objective);

    private static Request[] Subset(Request[] requests, int bits) => [.. requests.Where((_, index) => ((bits >> index) & 1) == 1)];

    private static CpSolver Minimise(CpModel model, LinearExpr figure)
    {
        model.Minimize(figure);
        CpSolver solver = new() { StringParameters = "num_workers:1 cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1" };
        Assert.Equal(CpSolverStatus.Optimal, solver.Solve(model));
        return solver;
    }

    private CpModel Copy()
    {
        CpModel copy = new();
        copy.Model.MergeFrom(_model.Model);
        return copy;
    }

    private bool MayShare(Request[] requests)
    {
        Request first = requests[0];
        bool HasSameEnds(Request other) => (other.From, other.To) == (first.From, first.To)
            || (_problem.Settings.Duplex && (other.To, other.From) == (first.From, first.To));
        bool IsAlike(Request other) => HasSameEnds(other) && _problem.ProtectionOf(other.Demand) == _problem.ProtectionOf(first.Demand);
        return requests.Length == 1 || (_problem.Grid.IsFlexible && requests.All(IsAlike));
    }

    private void AddCarrier(LightpathChoice[] choices, Request[] requests)
    {
        ChainVariables working = new(_model, _problem, choices, requests, _model.NewBoolVar(""));
        _chains.Add(working);
        Protection protection = _problem.ProtectionOf(requests[0].Demand);
        if (protection == Protection.None)
            return;
        ChainVariables backup = new(_model, _problem, choices, requests, working.IsUsed) { Role = ConnectionRole.Protection };
        _chains.Add(backup);
        for (int link = 0; link < _problem.Network.Links.Length; link++)
            KeepApart(working, backup, route => route.Fibres.Any(fibre => _problem.Network.Fibres[fibre].Link == link));
        for (int node = 0; protection == Protection.Node && node < _problem.Network.Nodes.Length; node++)
        {
            if (node != working.From && node != working.To)
                KeepApart(working, backup, route => route.Nodes.Contains(node));
        }

        if (!IsSwitched)
            return;
        ShareTransceiver([.. working.Legs.Concat(backup.Legs).Where(leg => leg.Choice.Route.From == working.From)], sends: true);
        ShareTransceiver([.. working.Legs.Concat(backup.Legs).Where(leg => leg.Choice.Route.To == working.To)], _problem.Settings.Duplex);
    }

    private void KeepApart(ChainVariables working, ChainVariables backup, Func<Route, bool> takesRisk)
    {
        BoolVar isForWorking = _model.NewBoolVar("");
        foreach (Leg leg in working.Legs.Where(leg => takesRisk(leg.Choice.Route)))
            _model.AddImplication(leg.IsLit, isForWorking);
        foreach (Leg leg in backup.Legs.Where(leg => takesRisk(leg.Choice.Route)))
            _model.AddImplication(leg.IsLit, isForWorking.Not());
    }

    /// <summary>A receiver fixes the mode of the lightpaths that meet it, and a transmitter their channel too.</summary>
    private void ShareTransceiver(Leg[] legs, bool sends)
    {
        string?[] modes = [.. legs.Select(leg => leg.Choice.Mode).Distinct()];
        IntVar mode = _model.NewIntVar(0, modes.Length, ""), slot = _model.NewIntVar(1, _problem.Settings.Wavelengths!.Value, "");
        foreach (Leg leg in legs)
        {
            _model.Add(mode == Array.IndexOf(modes, leg.Choice.Mode)).OnlyEnforceIf(leg.IsLit);
            if (sends)
                _model.Add(slot == leg.FirstSlot).OnlyEnforceIf(leg.IsLit);
        }
    }

    /// <summary>The sets of new requests that the checker lets a live carrier take on.</summary>
    private void AddRides(string host, Request[][] sets)
    {
        foreach (Request[] riders in sets.Where(riders => PlanChecker.Check(Listed(LiveWith([(host, riders)]))).IsValid))
            _rides.Add((host, riders, _model.NewBoolVar("")));
        _model.AddAtMostOne(_rides.Where(ride => ride.Host == host).Select(ride => ride.IsUsed));
    }

    private LinearExpr AddService(Request request)
    {
        bool Carries(ChainVariables chain) => chain.Role == ConnectionRole.Working && chain.Requests.Contains(request);
        BoolVar[] ways =
        [
            .. _chains.Where(Carries).Select(chain => chain.IsUsed),
            .. _rides.Where(ride => ride.Riders.Contains(request)).Select(ride => ride.IsUsed),
        ];
        _model.AddAtMostOne(ways);
        return LinearExpr.Sum(ways);
    }

    /// <returns>The highest slot in use.</returns>
    private IntVar AddSpectrum()
    {
        Network network = _problem.Network;
        TracedLightpath[] live = [.. PlanChecker.Trace(new Plan(_problem, _problem.Live, [])).SelectMany(circuit => circuit.Lightpaths)];
        IntVar top = _model.NewIntVar(live.Max(lit => (int?)lit.Lightpath.Slots.Last) ?? 0, _problem.Settings.Wavelengths!.Value, "");
        List<(Route Route, IntervalVar Slots, LinearExpr Width)> users = [];
        foreach ((Route route, SlotRange slots) in live.Select(lit => (lit.Beams[0].Route, lit.Lightpath.Slots)))
        {
            IntervalVar taken = _model.NewFixedSizeIntervalVar(_model.NewConstant(slots.First), slots.Width, "");
            users.Add((route, taken, LinearExpr.Constant(slots.Width)));
        }

        foreach ((LightpathChoice choice, BoolVar isLit, IntVar first) in _chains.SelectMany(chain => chain.Legs))
        {
            users.Add((choice.Route, _model.NewOptionalFixedSizeIntervalVar(first, choice.Width, isLit, ""), choice.Width * isLit));
            _model.Add(top >= first + choice.Width - 1).OnlyEnforceIf(isLit);
        }

        int SpectrumOf(int fibre) => _problem.Settings.Duplex ? network.Fibres[fibre].Link : fibre;
        foreach (var onFibre in from user in users from fibre in user.Route.Fibres group user by SpectrumOf(fibre))
        {
            _model.AddNoOverlap(onFibre.Select(user => user.Slots));

            // This follows from the above, and shortens the proofs.
            _model.Add(LinearExpr.Sum(onFibre.Select(user => user.Width)) <= top);
        }

        return top;
    }

    private void AddRegeneratorsAndCost()
    {
        LinearExprBuilder regenerators = LinearExpr.NewBuilder(), sites = LinearExpr.NewBuilder(), cost = LinearExpr.NewBuilder();
        foreach ((int node, string name) in _problem.Network.Nodes.Select(node => node.Name).Index())
        {
            int live = _problem.Live.Sum(circuit => circuit.RegeneratorNodes.Count(joint => joint == name));
            int spares = _problem.Settings.SpareRegenerators.GetValueOrDefault(name);
            int pool = Math.Min(_chains.Count + live, _problem.Settings.RegeneratorPools?.GetValueOrDefault(name) ?? int.MaxValue);
            LinearExpr added = LinearExpr.Sum(_chains.Select(chain => chain.RegeneratorsAt(node)));
            BoolVar isSite = _model.NewBoolVar("");
            IntVar sparesUsed = _model.NewIntVar(0, spares, "");
            _model.Add(added + live <= pool * isSite);
            _model.Add(sparesUsed <= added);
            regenerators.Add(added + live);
            sites.Add(isSite);
            cost.AddTerm(isSite, live + spares > 0 ? 0 : Units(_problem.Equipment.Prices.Site));
            cost.AddTerm(sparesUsed, -Units(RegeneratorPrice.Cheapest(_problem)));
        }

        foreach (ChainVariables chain in _chains)
            cost.AddWeightedSum(chain.Legs.Select(leg => leg.IsLit), chain.Legs.Select(leg => Units(PriceOf(chain, leg.Choice))));
        (_figures[Objective.Regenerators], _figures[Objective.Sites], _figures[Objective.Cost]) = (regenerators, sites, cost);
    }

    private double PriceOf(ChainVariables chain, LightpathChoice choice)
    {
        Prices prices = _problem.Equipment.Prices;
        double atJoint = prices.Regenerator / 2 ?? choice.Price;
        double atEnd = IsSwitched && chain.Role == ConnectionRole.Protection ? prices.OpticalSwitch : choice.Price;
        double spectrum = choice.Route.Hops * choice.Width * _problem.Grid.SlotPrice(prices);
        return (choice.Route.From == chain.From ? atEnd : atJoint) + (choice.Route.To == chain.To ? atEnd : atJoint) + spectrum;
    }

    private Plan ToPlan(CpSolver solver) => Listed(
    [
        .. LiveWith([.. _rides.Where(ride => solver.BooleanValue(ride.IsUsed)).Select(ride => (ride.Host, ride.Riders))]),
        .. _chains.Where(chain => solver.BooleanValue(chain.IsUsed)).Select(chain => chain.ToConnection(_problem, solver)),
    ]);

    private ImmutableArray<Connection> LiveWith((string Host, Request[] Riders)[] rides) => [.. _problem.Live.Select(circuit =>
    {
        string[] added = [.. rides.Where(ride => ride.Host == circuit.Id).SelectMany(ride => ride.Riders, (_, rider) => rider.Id)];
        return added.Length == 0 ? circuit : circuit with { Demands = [.. circuit.RequestIds, .. added] };
    })];

    /// <summary>A plan of these connections that lists every other request as blocked.</summary>
    private Plan Listed(ImmutableArray<Connection> connections)
    {
        IEnumerable<BlockedConnection> blocked = _problem.Requests
            .ExceptBy(connections.SelectMany(connection => connection.RequestIds), request => request.Id)
            .Select(left => new BlockedConnection(left.Id, left.Demand.From, left.Demand.To, BlockingCause.Wavelengths, "None."));
        return new Plan(_problem, connections, [.. blocked]);
    }
}
