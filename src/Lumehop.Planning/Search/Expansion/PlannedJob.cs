using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Search.Expansion;

/// <summary>A job as a finished plan serves it.</summary>
/// <param name="Price">That of its lightpaths. Null if it is blocked.</param>
internal sealed record PlannedJob(Job Job, RoutedLightpath[] Lightpaths, long? Price)
{
    /// <summary>A job for each new carrier of a plan, and for each request that it blocks.</summary>
    /// <param name="added">The plan's new connections, on the infrastructure's network.</param>
    public static PlannedJob[] AllOf(Infrastructure infrastructure, ImmutableArray<Connection> added, Plan plan)
    {
        Problem problem = infrastructure.Problem;
        Dictionary<string, int> indexOf = problem.RequestIndices();
        Job JobOf(Connection working)
        {
            if (!plan.IsGroomed)
                return Job.Of(infrastructure, [.. working.RequestIds.Select(id => indexOf[id])]);
            Demand load = new(working.Id, working.From, working.To) { Gbps = working.Lightpaths.Min(lightpath => lightpath.Gbps) };
            (int, int) ends = (problem.Network.NodeIndex(working.From), problem.Network.NodeIndex(working.To));
            return new Job([0], infrastructure.ModeSets.Alone(load)) { Ends = ends };
        }

        PlannedJob Served(IEnumerable<Connection> paths) => new(
            JobOf(paths.MinBy(path => path.Role)!),
            [.. paths.SelectMany(path => path.Lightpaths, (path, lightpath) => Routed(infrastructure, path, lightpath))],
            paths.Sum(path => PriceOf(infrastructure, path)));
        PlannedJob Blocked(BlockedConnection entry) => new(Job.Of(infrastructure, [indexOf[entry.Id]]), [], Price: null);
        return [.. added.GroupBy(connection => connection.Id).Select(Served), .. plan.Blocked.Select(Blocked)];
    }

    private static RoutedLightpath Routed(Infrastructure infrastructure, Connection path, Lightpath lightpath) =>
        new(infrastructure.Live.RouteOf(path, lightpath), infrastructure.Problem.Grid.SlotsOf(lightpath));

    private static long PriceOf(Infrastructure infrastructure, Connection path)
    {
        PriceTable prices = infrastructure.Prices;
        bool isSwitched = path.Role == ConnectionRole.Protection && prices.UsesSwitches;
        long Of(Lightpath lightpath, int index)
        {
            Signal? signal = infrastructure.Live.SignalOf(lightpath);
            double end = signal is null ? infrastructure.Problem.Equipment.Prices.Transceiver : signal.Mode.Price ?? signal.Part.Price;
            int width = lightpath.Channel?.M ?? lightpath.Slots.Width;
            ChannelFormat format = new(id: 0, width, lightpath.Carriers * prices.InUnits(end)) { Carriers = lightpath.Carriers };
            return prices.Of(format, lightpath.Nodes.Length - 1, isFirst: index == 0, index == path.Lightpaths.Length - 1, isSwitched);
        }

        return path.Lightpaths.Select(Of).Sum();
    }
}
