using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Grooming;

/// <summary>Puts requests into the spare room of carriers that are lit already.</summary>
internal static class SpareCapacityFill
{
    /// <summary>The id of the live connection that a new request rides on, by the request's id. The largest choose first.</summary>
    public static Dictionary<string, string> Find(Problem problem, LiveCircuits live)
    {
        Dictionary<string, string> riders = [];
        if (problem.Band is null || problem.Live.IsEmpty)
            return riders;
        ILookup<string, Connection> pathsOf = problem.Live.ToLookup(connection => connection.Id);
        foreach (List<Request> group in Sharing.Groups(problem, problem.Requests).Where(group => group.Count > 1))
        {
            Dictionary<string, double> rates = group.ToDictionary(request => request.Id, request => request.Demand.Gbps ?? 0);
            int paths = problem.ProtectionOf(group[0].Demand) == Protection.None ? 1 : 2;
            Carrier<string>[] carriers =
            [
                .. group.Select(request => pathsOf[request.Id].ToArray())
                    .Where(found => found.Length >= paths && !problem.Waived.Contains(found[0].Id) && found[0].RequestIds.All(rates.ContainsKey))
                    .Select(found => new Carrier<string>(found[0].Id, found.SelectMany(path => path.Lightpaths).Min(lightpath => RoomOf(live, lightpath))) { Load = found[0].RequestIds.Sum(id => rates[id]) }),
            ];
            foreach (Request request in group.Where(request => !live.Ids.Contains(request.Id)).OrderByDescending(request => rates[request.Id]))
            {
                if (Seat(carriers, rates[request.Id]) is { } carrier)
                    riders[request.Id] = carrier.Host;
            }
        }

        return riders;
    }

    /// <summary>Puts a draft's unserved requests on its new carriers. The smallest choose first, which serves the most.</summary>
    public static void Board(PlanBuilder builder)
    {
        Problem problem = builder.Problem;
        if (problem.Band is null)
            return;
        ILookup<int, int> ridersOf = builder.CarriedBy.ToLookup(pair => pair.Value, pair => pair.Key);
        HashSet<int> unserved = [.. builder.Unserved];
        double RateOf(int request) => problem.Requests[request].Demand.Gbps ?? 0;
        Carrier<int> CarrierOf(int host) => new(host, builder.LightpathsOf(host).Min(RoomOf)) { Load = ridersOf[host].Append(host).Sum(RateOf) };
        foreach (int[] group in EndToEndGrooming.GroupsThatMayShare(problem, Enumerable.Range(0, problem.Requests.Length)))
        {
            Carrier<int>[] carriers = [.. group.Where(request => builder.Chains[request] is not null).Select(CarrierOf)];
            foreach (int request in group.Where(unserved.Contains).OrderBy(RateOf))
            {
                if (Seat(carriers, RateOf(request)) is { } carrier)
                    builder.CarriedBy[request] = carrier.Host;
            }
        }
    }

    /// <summary>Loads the tightest carrier that has room, and returns it.</summary>
    private static Carrier<T>? Seat<T>(Carrier<T>[] carriers, double gbps)
    {
        Carrier<T>? tightest = carriers.Where(carrier => Signals.Holds(carrier.Gbps, carrier.Load + gbps)).MinBy(carrier => carrier.Gbps - carrier.Load);
        tightest?.Load += gbps;
        return tightest;
    }

    // A live lightpath has no format, and was filled before the search.
    private static double RoomOf(RoutedLightpath lit) => lit.Format is { Carriers: 1, Signal: { } signal } ? signal.Gbps : 0;

    // A split connection is never shared.
    private static double RoomOf(LiveCircuits live, Lightpath lightpath) => lightpath.Carriers == 1 ? live.SignalOf(lightpath)?.Gbps ?? 0 : 0;

    private sealed record Carrier<T>(T Host, double Gbps)
    {
        public double Load { get; set; }
    }
}
