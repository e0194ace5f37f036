using Lumehop.Model;

namespace Lumehop.Planning.Joint;

/// <summary>Puts new requests into the spare room of live carriers, the largest first.</summary>
internal static class Riders
{
    /// <summary>The id of the live connection that each such request rides on, by the request's id.</summary>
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
            Carrier[] carriers =
            [
                .. group.Select(request => pathsOf[request.Id].ToArray())
                    .Where(found => found.Length >= paths && !problem.Waived.Contains(found[0].Id) && found[0].RequestIds.All(rates.ContainsKey))
                    .Select(found => new Carrier(found[0].Id, found.SelectMany(path => path.Lightpaths).Min(lightpath => RoomOf(live, lightpath))) { Load = found[0].RequestIds.Sum(id => rates[id]) }),
            ];
            foreach (Request request in group.Where(request => !live.Ids.Contains(request.Id)).OrderByDescending(request => rates[request.Id]))
            {
                if (carriers.Where(carrier => Signals.Holds(carrier.Gbps, carrier.Load + rates[request.Id])).MinBy(carrier => carrier.Gbps - carrier.Load) is not { } tightest)
                    continue;
                tightest.Load += rates[request.Id];
                riders[request.Id] = tightest.Id;
            }
        }

        return riders;
    }

    // A split connection is never shared.
    private static double RoomOf(LiveCircuits live, Lightpath lightpath) => lightpath.Carriers == 1 ? live.SignalOf(lightpath)?.Gbps ?? 0 : 0;

    private sealed record Carrier(string Id, double Gbps)
    {
        public double Load { get; set; }
    }
}
