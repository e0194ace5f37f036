using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>Writes the carriers and riders of a search for hubs as a plan with services.</summary>
internal sealed class GroomedPlan(Problem stated, PlanBuilder endToEnd)
{
    private const string NoTrial = "It found no room or route, on a carrier of its own or through hubs. "
        + "Cures are tried on the model only in a plan without grooming.";

    private readonly Problem _problem = endToEnd.Problem;
    private readonly List<Connection> _carriers = [.. stated.Live.Select(carrier => carrier.Unscored())];
    private readonly List<(int Request, Service Service)> _services = [];
    private int _lastNumber;

    /// <summary>Adds a carrier of the plan that the search began from, with its backup, as they are. Live ones are in already.</summary>
    public void Keep(int[] requests)
    {
        if (_problem.IsLive(_problem.Requests[requests[0]].Id))
            return;
        foreach ((int path, ImmutableArray<RoutedLightpath> chain) in endToEnd.PathsOf(requests[0]).Index())
        {
            string id = AddCarrier(chain);
            Array.ForEach(requests, request => AddService(request, [id], path == 0 ? ConnectionRole.Working : ConnectionRole.Protection));
        }
    }

    public void Add(HubContext context, GroomedNetwork network)
    {
        Dictionary<int, string> ids = [];
        foreach (int number in Enumerable.Range(0, context.MostCarriers).Where(number => network[number] is not null))
        {
            RoutedLightpath[] chain = [.. network.Solution[number].ToRoutedLightpaths(_problem.Network)];
            FastestModes.Choose(context.AnyCarrier, chain, [], ProtectionStyle.Transceivers);
            ids[number] = AddCarrier([.. chain]);
        }

        double KmOf(int rider) => network.FibresOf(rider).Sum(_problem.Network.FibreKm);
        foreach ((int index, Rider rider) in context.Riders.Index().Where(rider => network.Over(rider.Index).Length > 0))
        {
            bool works = rider.Partner < 0 || (KmOf(index), index).CompareTo((KmOf(rider.Partner), rider.Partner)) < 0;
            ImmutableArray<string> over = [.. network.Over(index).Select(carrier => network[carrier]!.Live?.Id ?? ids[carrier])];
            AddService(rider.Request, over, works ? ConnectionRole.Working : ConnectionRole.Protection);
        }
    }

    /// <param name="explained">The plan that the search began from, with the causes of what it blocks.</param>
    public Plan ToPlan(Plan explained)
    {
        HashSet<string> served = [.. _services.Select(entry => entry.Service.Id)];
        IEnumerable<BlockedConnection> blocked = explained.Blocked.Where(entry => !served.Contains(entry.Id));
        IEnumerable<Service> added = _services.OrderBy(entry => (entry.Request, entry.Service.Role)).Select(entry => entry.Service);
        ProblemSettings settings = explained.Problem.Settings with { Groom = true };
        Problem problem = stated.Live.IsEmpty ? explained.Problem : stated.With(settings);
        return new Plan(problem, [.. _carriers], [.. blocked.Select(entry => entry with { Cure = NoTrial, Remedy = null })])
        {
            Services = [.. stated.LiveServices, .. added],
        };
    }

    private string AddCarrier(ImmutableArray<RoutedLightpath> chain)
    {
        ImmutableArray<Lightpath> lightpaths = [.. chain.Select(endToEnd.ToLightpath)];
        string id = NextId();
        _carriers.Add(new Connection(id, lightpaths[0].Nodes[0], lightpaths[^1].Nodes[^1], lightpaths));
        return id;
    }

    private string NextId()
    {
        string id;
        do
        {
            id = Model.Grooming.CarrierId(++_lastNumber);
        }
        while (stated.IsLiveConnection(id));
        return id;
    }

    private void AddService(int index, ImmutableArray<string> over, ConnectionRole role)
    {
        (string id, Demand demand) = (_problem.Requests[index].Id, _problem.Requests[index].Demand);
        _services.Add((index, new Service(id, demand.From, demand.To, demand.Gbps, over) { Role = role }));
    }
}
