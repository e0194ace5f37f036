using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Grooming;

/// <summary>Puts requests into the spare capacity of carriers that are lit already, by best fit.</summary>
internal static class SpareCapacityFill
{
    /// <summary>The id of the live connection that a new request shares, by the request's id. The largest choose first.</summary>
    public static Dictionary<string, string> OnLiveCarriers(Problem problem, LiveCircuits live)
    {
        Dictionary<string, string> hosts = [];
        if (!problem.Grid.IsFlexible || problem.Live.IsEmpty)
            return hosts;
        ILookup<string, Connection> pathsOf = problem.Live.ToLookup(connection => connection.Id);
        foreach (List<Request> group in Sharing.Groups(problem, problem.Requests).Where(group => group.Count > 1))
        {
            Dictionary<string, double> rates = group.ToDictionary(request => request.Id, request => request.Demand.Gbps ?? 0);
            Dictionary<string, Demand> demands = group.ToDictionary(request => request.Id, request => request.Demand);
            string[] waiting = [.. group.Select(request => request.Id).Where(id => !live.Ids.Contains(id))];
            if (waiting.Length == 0)
                continue;
            Carrier<string>[] carriers =
            [
                .. from request in @group
                   let paths = pathsOf[request.Id].ToArray()
                   where paths.Length > 0 && !problem.Waived.Contains(request.Id) && paths[0].RequestIds.All(rates.ContainsKey)
                   where AreSafeFor(problem, live, request, paths)
                   let gbps = paths.SelectMany(path => path.Lightpaths).Min(lightpath => CapacityOf(live, lightpath))
                   let signals = paths.SelectMany(path => path.Lightpaths).Select(live.SignalOf)
                   select new Carrier<string>(request.Id, gbps, signals, paths[0].RequestIds.Select(id => demands[id])),
            ];
            foreach (string id in waiting.OrderByDescending(id => rates[id]))
            {
                if (LoadBestFit(carriers, demands[id]) is { } carrier)
                    hosts[id] = carrier.Host;
            }
        }

        return hosts;
    }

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

        public bool HasRoomFor(Demand service) =>
            Signals.Holds(Gbps, Load + (service.Gbps ?? 0)) && _cards.All(card => card.Takes(_services.Append(service)));

        public void Add(Demand service)
        {
            _services.Add(service);
            Load += service.Gbps ?? 0;
        }
    }
}
