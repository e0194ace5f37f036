using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>The connections of an earlier plan, as jobs and as their first places.</summary>
internal sealed class WarmStart : IStartingPlan
{
    private readonly Infrastructure _infrastructure;
    private readonly Dictionary<int, Connection[]> _pathsOfFirstRequest = [];

    /// <param name="connections">They must be valid together under the problem.</param>
    /// <param name="wanted">The requests that need a new connection.</param>
    public WarmStart(Infrastructure infrastructure, ImmutableArray<Connection> connections, int[] wanted)
    {
        _infrastructure = infrastructure;
        if (connections.IsEmpty)
            return;
        Dictionary<string, int> indexOf = infrastructure.Problem.RequestIndices();
        HashSet<int> open = [.. wanted];
        foreach (IGrouping<string, Connection> paths in connections.GroupBy(connection => connection.Id))
        {
            int[] requests = [.. paths.First().RequestIds.Select(id => indexOf[id])];
            if (!open.IsSupersetOf(requests))
                continue;
            Jobs.Add(infrastructure.Movable.GetValueOrDefault(paths.Key) ?? Job.Of(infrastructure, requests));
            _pathsOfFirstRequest[Jobs[^1].Requests[0]] = [.. paths.OrderBy(path => path.Role)];
            TopSlot = paths.SelectMany(path => path.Lightpaths).Select(lightpath => lightpath.Slots.Last).Append(TopSlot).Max();
        }
    }

    public List<Job> Jobs { get; } = [];

    public int TopSlot { get; }

    /// <summary>Whether the checker's word on their quality stands, even where the search's stricter view differs.</summary>
    public bool IsTrusted { get; init; }

    /// <summary>Places the jobs where they were. One that the search's stricter view of quality refuses is left without a place.</summary>
    public void PlaceIn(Instance instance, Solution solution, int slots)
    {
        foreach (int job in solution.Homes?.Jobs ?? [])
            solution.Restore(job, solution.Homes![job]);
        for (int job = 0; job < instance.JobCount && Jobs.Count > 0; job++)
        {
            if (solution.IsAtHome(job) || !_pathsOfFirstRequest.TryGetValue(instance.Jobs[job].Requests[0], out Connection[]? paths))
                continue;
            if (!paths.All(path => TryPlace(solution, job, instance.Jobs[job].ModeSets, path, slots)))
                solution.Remove(job);
        }
    }

    private static bool Sends(ChannelFormat format, Lightpath lightpath) =>
        (format.Signal is not { } signal || (signal.Part.Name == lightpath.Transceiver && signal.Mode.Name == lightpath.Mode))
        && (format.FixedChannel is null || format.FixedChannel == lightpath.Channel);

    private bool TryPlace(Solution solution, int job, ModeSet[] modeSets, Connection path, int slots)
    {
        Problem problem = _infrastructure.Problem;
        bool isSwitched = path.Role == ConnectionRole.Protection && problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
        if (Array.Find(modeSets, modes => path.Lightpaths.All(lightpath => lightpath.Carriers == modes.Carriers)) is not { } modeSet)
            return false;
        foreach ((int index, Lightpath lightpath) in path.Lightpaths.Index())
        {
            ReadOnlySpan<int> fibres = _infrastructure.Live.RouteOf(path, lightpath).Fibres.AsSpan();
            int slot = lightpath.Slots.First - 1;
            ChannelFormat? format = modeSet.Formats
                .FirstOrDefault(format => Sends(format, lightpath) && modeSet.Allows(format, path.Role, isSwitched));
            if (format is null || slot + format.Width > slots || !(IsTrusted || modeSet.Works(format, fibres, slot)))
                return false;
            Segment segment = new(fibres, solution.PhysicalLayer.BudgetsOf(fibres), format.Width) { Halves = format.Halves };
            if (!solution.Channels.IsFree(segment, slot, job))
                return false;
            bool isLast = index == path.Lightpaths.Length - 1;
            long price = _infrastructure.Prices.Of(format, fibres.Length, isFirst: index == 0, isLast, isSwitched);
            Outlay outlay = new(format, price, index == 0 ? 0 : modeSet.Carriers, path.Role) { EndsAtJoint = !isLast };
            solution.Place(job, segment, slot, outlay);
        }

        return true;
    }
}
