using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Grooming;

/// <summary>Puts requests into the spare capacity of lit carriers, by best fit, and into live ones in faster modes.</summary>
internal static class SpareCapacityFill
{
    /// <summary>The id of the live connection that a new request shares, by the request's id. The largest choose first.</summary>
    public static Dictionary<string, string> OnLiveCarriers(Problem problem, LiveCircuits live)
    {
        Dictionary<string, string> hosts = [];
        foreach ((Request[] waiting, Carrier<string>[] carriers) in LiveGroups(problem, live, hosts, id => true))
        {
            foreach (Request request in waiting)
            {
                if (LoadBestFit(carriers, request.Demand) is { } carrier)
                    hosts[request.Id] = carrier.Host;
            }
        }

        return hosts;
    }

    /// <summary>Adds to the hosts the requests for which a live carrier in a faster mode costs less than new carriers.</summary>
    public static void RaiseWhereCheaper(Infrastructure infrastructure, Dictionary<string, string> hosts, Deadline deadline)
    {
        Problem problem = infrastructure.Problem;
        Lazy<Dictionary<string, int>> indexOf = new(problem.RequestIndices);
        try
        {
            foreach ((Request[] waiting, Carrier<string>[] carriers) in LiveGroups(problem, infrastructure.Live, hosts, id => true))
            {
                deadline.Abort.ThrowIfCancellationRequested();
                Boarding[] boarded = [.. Board(WithSteps(infrastructure, carriers), waiting)];
                if (boarded.Length == 0)
                    continue;
                int[] Left(int count) =>
                    [.. waiting.Except(boarded[..count].Select(one => one.Request)).Select(one => indexOf.Value[one.Id])];
                Func<IEnumerable<int>, double> priceOfNew = EndToEndGrooming.PriceOfAny(infrastructure, Left(0), deadline);

                // Cards in stock may make a new carrier free, which its price in an empty network does not show.
                int most = HasCardsInStock(problem, waiting[0].Demand) ? boarded.TakeWhile(one => one.Price == 0).Count() : boarded.Length;
                int best = Enumerable.Range(0, most + 1)
                    .Where(count => count == 0 || count == most || boarded[count].Raises)
                    .MinBy(count => boarded[..count].Sum(one => one.Price) + priceOfNew(Left(count)));
                foreach (Boarding boarding in boarded[..best])
                    hosts[boarding.Request.Id] = boarding.Host;
            }
        }
        catch (OperationCanceledException) when (deadline.Abort.IsCancellationRequested)
        {
            // The plan is valid with the carriers that were raised so far.
        }
    }

    /// <summary>Puts a plan's unserved requests on live carriers in faster modes, whatever that costs.</summary>
    /// <param name="hosts">What the plan has on live carriers already.</param>
    public static void RaiseForUnserved(PlanBuilder plan, Infrastructure infrastructure, Dictionary<string, string> hosts)
    {
        Problem problem = plan.Problem;
        if (problem.Live.IsEmpty)
            return;
        HashSet<string> unserved = [.. plan.Unserved.Select(request => problem.Requests[request].Id)];
        Dictionary<string, int> indexOf = problem.RequestIndices();
        foreach ((Request[] waiting, Carrier<string>[] carriers) in LiveGroups(problem, infrastructure.Live, hosts, unserved.Contains))
        {
            // The smallest choose first, which serves the most.
            foreach (Boarding boarding in Board(WithSteps(infrastructure, carriers), waiting.Reverse()))
                plan.CarriedBy[indexOf[boarding.Request.Id]] = indexOf[boarding.Host];
        }
    }

    /// <summary>Every live connection that could take a request, with the price of raising its mode if that is needed.</summary>
    public static IEnumerable<(string Host, long Price)> HostsFor(Infrastructure infrastructure, Request request) =>
        from sharing in LiveGroups(infrastructure.Problem, infrastructure.Live, hosts: [], id => id == request.Id)
        from carrier in WithSteps(infrastructure, sharing.Carriers)
        let price = carrier.PriceToTake(request.Demand)
        where price is not null
        orderby !carrier.HasRoomFor(request.Demand), carrier.Gbps - carrier.Load
        select (carrier.Host, price.Value);

    /// <summary>Puts a plan's unserved requests on its new carriers. The smallest choose first, which serves the most.</summary>
    public static void OnNewCarriers(PlanBuilder plan, CancellationToken abort = default)
    {
        Problem problem = plan.Problem;
        if (!problem.Grid.IsFlexible || abort.IsCancellationRequested)
            return;
        ILookup<int, int> sharersOf = plan.CarriedBy.ToLookup(pair => pair.Value, pair => pair.Key);
        HashSet<int> unserved = [.. plan.Unserved];
        double RateOf(int request) => problem.Requests[request].Demand.Gbps ?? 0;
        Carrier<int> CarrierOf(int host) => new(
            host,
            plan.LightpathsOf(host).Min(CapacityOf),
            plan.LightpathsOf(host).Select(lit => lit.Format?.Signal),
            sharersOf[host].Append(host).Select(request => problem.Requests[request].Demand));
        IEnumerable<int> requests = Enumerable.Range(0, problem.Requests.Length);
        foreach (int[] group in EndToEndGrooming.GroupsThatMayShare(problem, requests, abort).Until(abort))
        {
            Carrier<int>[] carriers = [.. group.Where(request => plan.Chains[request] is not null).Select(CarrierOf)];
            foreach (int request in group.Where(unserved.Contains).OrderByFewKeys(RateOf, abort))
            {
                if (LoadBestFit(carriers, problem.Requests[request].Demand) is { } carrier)
                    plan.CarriedBy[request] = carrier.Host;
            }
        }
    }

    /// <summary>Each set of requests that may share, if it has live carriers and some that wait, the largest first.</summary>
    /// <param name="hosts">What rides on live carriers already.</param>
    private static IEnumerable<(Request[] Waiting, Carrier<string>[] Carriers)> LiveGroups(
        Problem problem, LiveCircuits live, Dictionary<string, string> hosts, Func<string, bool> waits)
    {
        if (!problem.Grid.IsFlexible || problem.Live.IsEmpty)
            yield break;
        ILookup<string, Connection> pathsOf = problem.Live.ToLookup(connection => connection.Id);
        ILookup<string, string> guestsOf = hosts.ToLookup(pair => pair.Value, pair => pair.Key);
        foreach (List<Request> group in Sharing.Groups(problem, problem.Requests).Where(group => group.Count > 1))
        {
            Request[] waiting = [.. group.Where(one => !live.Ids.Contains(one.Id) && !hosts.ContainsKey(one.Id) && waits(one.Id))];
            if (waiting.Length == 0)
                continue;
            Dictionary<string, Demand> demands = group.ToDictionary(request => request.Id, request => request.Demand);
            Carrier<string>[] carriers =
            [
                .. from request in @group
                   let paths = pathsOf[request.Id].ToArray()
                   where paths.Length > 0 && !problem.Waived.Contains(request.Id) && paths[0].RequestIds.All(demands.ContainsKey)
                   where AreSafeFor(problem, live, request, paths)
                   let gbps = paths.SelectMany(path => path.Lightpaths).Min(lightpath => CapacityOf(live, lightpath))
                   let signals = paths.SelectMany(path => path.Lightpaths).Select(live.SignalOf)
                   let services = paths[0].RequestIds.Concat(guestsOf[request.Id]).Select(id => demands[id])
                   select new Carrier<string>(request.Id, gbps, signals, services) { Paths = paths },
            ];
            if (carriers.Length > 0)
                yield return ([.. waiting.OrderByDescending(request => request.Demand.Gbps)], carriers);
        }
    }

    /// <summary>Puts each request in turn where it adds least to the price of raising, and if it can, where it needs no raise.</summary>
    private static IEnumerable<Boarding> Board(Carrier<string>[] carriers, IEnumerable<Request> waiting)
    {
        foreach (Request request in waiting)
        {
            Demand service = request.Demand;
            Carrier<string>? cheapest = carriers
                .Where(carrier => carrier.PriceToTake(service) is not null)
                .MinBy(carrier => (carrier.PriceToTake(service), carrier.IsRaisedBy(service)));
            if (cheapest is null)
                continue;
            yield return new Boarding(request, cheapest.Host, cheapest.PriceToTake(service)!.Value, cheapest.IsRaisedBy(service));
            cheapest.Add(service);
        }
    }

    private static bool HasCardsInStock(Problem problem, Demand demand) => problem.Settings.Stock
        .Where(item => item.Node == demand.From || item.Node == demand.To)
        .Any(item => problem.Equipment.Coherent.Transceivers.Any(part => part.Name == item.Part));

    private static Carrier<string>[] WithSteps(Infrastructure infrastructure, Carrier<string>[] carriers)
    {
        ModeRaiser raiser = new(infrastructure);
        foreach (Carrier<string> carrier in carriers)
            carrier.Steps = raiser.StepsOf(carrier.Paths, [.. carrier.Services]);
        return carriers;
    }

    // A live pair may share risks that its protection forbids. It stays, but gains no requests.
    private static bool AreSafeFor(Problem problem, LiveCircuits live, Request request, Connection[] paths)
    {
        if (problem.ProtectionOf(request.Demand) == Protection.None)
            return true;
        int[] FibresOf(Connection path) => [.. path.Lightpaths.SelectMany(lightpath => live.RouteOf(path, lightpath).Fibres)];
        return paths is [var one, var other] && Pairing.AreSafeFor(problem, request, FibresOf(one), FibresOf(other));
    }

    /// <summary>Loads the tightest carrier that has room, and returns it.</summary>
    private static Carrier<T>? LoadBestFit<T>(Carrier<T>[] carriers, Demand service)
    {
        Carrier<T>? tightest = carriers
            .Where(carrier => carrier.HasRoomFor(service))
            .MinBy(carrier => carrier.Gbps - carrier.Load);
        tightest?.Add(service);
        return tightest;
    }

    // A live lightpath has no format, and was filled before the search.
    private static double CapacityOf(RoutedLightpath lit) => lit.Format is { Carriers: 1, Signal: { } signal } ? signal.Gbps : 0;

    // A split connection is never shared.
    private static double CapacityOf(LiveCircuits live, Lightpath lightpath) =>
        lightpath.Carriers == 1 ? live.SignalOf(lightpath)?.Gbps ?? 0 : 0;

    /// <param name="Raises">Whether the carrier needs another step for it.</param>
    private sealed record Boarding(Request Request, string Host, long Price, bool Raises);

    private sealed class Carrier<T>
    {
        private readonly TransceiverPart[] _cards;
        private readonly List<Demand> _services = [];

        public Carrier(T host, double gbps, IEnumerable<Signal?> signals, IEnumerable<Demand> services)
        {
            (Host, Gbps) = (host, gbps);
            _cards = [.. signals.OfType<Signal>().Select(signal => signal.Part)];
            foreach (Demand service in services)
                Add(service);
        }

        public T Host { get; }

        public double Gbps { get; }

        public double Load { get; private set; }

        public IReadOnlyList<Demand> Services => _services;

        /// <summary>Empty unless it is live.</summary>
        public Connection[] Paths { get; init; } = [];

        /// <summary>The rates that it may be raised to.</summary>
        public RaiseStep[] Steps { get; set; } = [];

        public bool HasRoomFor(Demand service) => Signals.Holds(Gbps, Load + (service.Gbps ?? 0)) && HasPortFor(service);

        /// <summary>What one more service adds to the price of raising it. Null if no mode holds them all.</summary>
        public long? PriceToTake(Demand service) =>
            HasPortFor(service) ? StepAt(Load + (service.Gbps ?? 0))?.Price - StepAt(Load)?.Price : null;

        public bool IsRaisedBy(Demand service) => StepAt(Load + (service.Gbps ?? 0)) != StepAt(Load);

        public void Add(Demand service)
        {
            _services.Add(service);
            Load += service.Gbps ?? 0;
        }

        private RaiseStep? StepAt(double load) => Signals.Holds(Gbps, load) ? new RaiseStep(Gbps, Price: 0) : RaiseStep.For(Steps, load);

        private bool HasPortFor(Demand service) => _cards.All(card => card.Takes(_services.Append(service)));
    }
}
