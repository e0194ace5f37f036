using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Takes requests off the live network, and keeps count of the hardware and the sites that this frees.</summary>
/// <param name="liveStyle">What the live backups end in, which a new plan may have changed for its own.</param>
internal sealed class Withdrawal(ProtectionStyle liveStyle)
{
    private readonly HashSet<string> _sites = [];

    public ImmutableArray<StockItem> Freed { get; private set; } = [];

    /// <summary>The nodes where nothing live regenerates or grooms any more.</summary>
    public IEnumerable<string> Sites => _sites;

    /// <summary>The problem in which these requests are not live. A carrier stays for as long as any other request is on it.</summary>
    /// <param name="anew">Gives the demand to plan in place of one that leaves. Null drops the requests altogether.</param>
    public Problem Of(Problem problem, IReadOnlySet<string> leaving, Func<Demand, Demand>? anew)
    {
        Dictionary<string, Demand[]> parts = [];
        foreach (Demand demand in problem.Demands)
            parts[demand.Id] = [.. parts.GetValueOrDefault(demand.Id, []), .. PartsOf(demand, leaving, anew)];
        IEnumerable<DisjointGroup> groups = DemandParts.Regroup(problem.DisjointGroups, id => parts[id].Select(part => part.Id));
        ImmutableArray<Service> services = [.. problem.LiveServices.Where(service => !leaving.Contains(service.Id))];
        (string OldId, Connection Circuit)[] kept =
            problem.Settings.Groom ? [.. CarriersLeft(problem, services)] : [.. CircuitsLeft(problem, leaving)];
        Problem after = new(problem.Network, parts.Values.SelectMany(part => part), problem.Settings, problem.Equipment, groups)
        {
            Live = [.. kept.Select(pair => pair.Circuit)],
            LiveServices = services,
            Waived = [.. kept.Where(pair => problem.Waived.Contains(pair.OldId)).Select(pair => pair.Circuit.Id).Distinct()],
        };
        Freed = StockItem.Sum([.. Freed, .. StockItem.Less(HardwareOf(problem), HardwareOf(after))]);
        _sites.UnionWith(SitesOf(problem).Except(SitesOf(after)));
        return after;
    }

    private static IEnumerable<Demand> PartsOf(Demand demand, IReadOnlySet<string> leaving, Func<Demand, Demand>? anew)
    {
        ILookup<bool, string> leaves = DemandParts.RequestIds(demand).ToLookup(leaving.Contains);
        if (!leaves.Contains(true))
            return [demand];
        if (!leaves.Contains(false))
            return anew is null ? [] : [anew(demand)];

        // Each request keeps its id, and no two parts may have the demand's.
        Demand Single(string id) => demand with { Id = id, Count = 1 };
        return [.. leaves[false].Select(Single), .. anew is null ? [] : leaves[true].Select(Single).Select(anew)];
    }

    /// <summary>A carrier that was empty before stays, as nothing asks for it to go.</summary>
    private static IEnumerable<(string, Connection)> CarriersLeft(Problem problem, ImmutableArray<Service> services)
    {
        static IEnumerable<string> Ridden(ImmutableArray<Service> paths) => paths.SelectMany(path => path.Over.IsDefault ? [] : path.Over);
        HashSet<string> emptied = [.. Ridden(problem.LiveServices).Except(Ridden(services))];
        return problem.Live.Where(carrier => !emptied.Contains(carrier.Id)).Select(carrier => (carrier.Id, carrier));
    }

    /// <summary>A circuit has the id and the direction of its first request, so it takes those of the next if that one leaves.</summary>
    private static IEnumerable<(string, Connection)> CircuitsLeft(Problem problem, IReadOnlySet<string> leaving)
    {
        Dictionary<string, Demand> asked = problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        ILookup<string, Connection> pathsOf = problem.Live.ToLookup(circuit => circuit.Id);
        foreach (Connection circuit in problem.Live)
        {
            // A backup need not list the requests of its working path.
            string[] all = [.. pathsOf[circuit.Id].SelectMany(path => path.RequestIds).Distinct()];
            string[] left = [.. all.Where(id => !leaving.Contains(id))];
            if (left.Length == all.Length)
            {
                yield return (circuit.Id, circuit);
            }
            else if (left is [var first, ..])
            {
                Connection turned = first != circuit.Id && asked[first].From == circuit.To ? circuit.Reversed() : circuit;
                yield return (circuit.Id, turned with { Id = first, Demands = left.Length == 1 ? [] : [.. left] });
            }
        }
    }

    private static IEnumerable<string> SitesOf(Problem problem) =>
        problem.Live.SelectMany(circuit => circuit.RegeneratorNodes).Concat(new Grooming(problem.LivePlan()).GbpsByHub.Keys);

    private ImmutableArray<StockItem> HardwareOf(Problem problem) =>
        Hardware.HeldBy(problem.With(problem.Settings with { ProtectionStyle = liveStyle }).LivePlan());
}
