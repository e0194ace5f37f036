using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>A plan in the making, on a given number of wavelengths.</summary>
internal sealed class PlanBuilder(Problem problem, int wavelengths)
{
    private readonly Dictionary<(int Request, ConnectionRole Role), Connection> _live = [];

    public Problem Problem => problem;

    public int Wavelengths => wavelengths;

    /// <summary>The lightpaths of each of the problem's requests; null where it is not served.</summary>
    public ImmutableArray<RoutedLightpath>?[] Chains { get; } = new ImmutableArray<RoutedLightpath>?[problem.Requests.Length];

    /// <summary>The same for the backups of protected requests.</summary>
    public ImmutableArray<RoutedLightpath>?[] Backups { get; } = new ImmutableArray<RoutedLightpath>?[problem.Requests.Length];

    /// <summary>For a request that rides on another's connection, that other request. It has no chain of its own.</summary>
    public Dictionary<int, int> CarriedBy { get; } = [];

    public IEnumerable<int> Unserved => Enumerable.Range(0, Chains.Length).Where(request => Chains[request] is null && !CarriedBy.ContainsKey(request));

    public int ServedCount => Chains.Count(chain => chain is not null) + CarriedBy.Count;

    public IEnumerable<RoutedLightpath> Lightpaths => Chains.Concat(Backups).SelectMany(chain => chain ?? []);

    /// <summary>Those of a request's working path, and then of its backup.</summary>
    public IEnumerable<RoutedLightpath> LightpathsOf(int request) => (Chains[request] ?? []).Concat(Backups[request] ?? []);

    public static int[] SitesOf(ImmutableArray<RoutedLightpath> chain) =>
        [.. chain.Skip(1).SelectMany(lit => Enumerable.Repeat(lit.Route.From, Math.Max(lit.Regenerators, lit.Format?.Carriers ?? 1)))];

    public RegeneratorLedger CountRegenerators()
    {
        RegeneratorLedger ledger = new(problem);
        foreach (ImmutableArray<RoutedLightpath>? chain in Chains.Concat(Backups))
            ledger.TryTake(SitesOf(chain ?? []));
        return ledger;
    }

    /// <summary>Takes in the live circuits, and the new requests that ride on them.</summary>
    public void Take(LiveCircuits live, Dictionary<string, string> riders)
    {
        Dictionary<string, int> indexOf = live.Chains.Length == 0 ? [] : problem.Requests.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        foreach ((Connection connection, ImmutableArray<RoutedLightpath> chain) in live.Chains)
        {
            int request = indexOf[connection.Id];
            (connection.Role == ConnectionRole.Working ? Chains : Backups)[request] = chain;
            _live[(request, connection.Role)] = connection;
            foreach (string other in connection.RequestIds.Where(id => id != connection.Id))
                CarriedBy[indexOf[other]] = request;
        }

        foreach ((string rider, string carrier) in riders)
            CarriedBy[indexOf[rider]] = indexOf[carrier];
    }

    /// <summary>Takes in what a search has committed.</summary>
    public void Take(Solution solution, Job[] jobs)
    {
        foreach ((int index, Job job) in jobs.Index().Where(entry => !solution.Committed(entry.Index).IsEmpty))
        {
            Chains[job.Requests[0]] = solution.Committed(index).ToRoutedLightpaths(problem.Network);
            if (solution.Committed(index).ToRoutedLightpaths(problem.Network, ConnectionRole.Protection) is [_, ..] backup)
                Backups[job.Requests[0]] = backup;
            foreach (int rider in job.Requests.Skip(1))
                CarriedBy[rider] = job.Requests[0];
        }
    }

    /// <summary>The unscored plan, whose problem states the number of wavelengths.</summary>
    public Plan ToPlan(Func<int, BlockedConnection> explain)
    {
        ILookup<int, string> riders = CarriedBy.OrderBy(pair => pair.Key).ToLookup(pair => pair.Value, pair => problem.Requests[pair.Key].Id);
        return new Plan(
            problem.Settings.Wavelengths == wavelengths ? problem : problem.With(problem.Settings with { Wavelengths = wavelengths }),
            [.. Enumerable.Range(0, Chains.Length).SelectMany(request => Enum.GetValues<ConnectionRole>().Select(role => ToConnection(request, role, riders[request]))).OfType<Connection>()],
            [.. Unserved.Select(explain)]);
    }

    private Connection? ToConnection(int index, ConnectionRole role, IEnumerable<string> riders)
    {
        if ((role == ConnectionRole.Working ? Chains : Backups)[index] is not { } chain)
            return null;
        Request request = problem.Requests[index];

        // What a live circuit stated of its quality held before the new lightpaths were lit.
        Connection connection = _live.TryGetValue((index, role), out Connection? live)
            ? live with { Lightpaths = [.. live.Lightpaths.Select(lightpath => lightpath with { QDb = null, GsnrDb = null, MarginDb = null })], SharedRisks = [] }
            : new Connection(request.Id, request.Demand.From, request.Demand.To, [.. chain.Select(ToLightpath)]) { Role = role };
        return riders.Any() ? connection with { Demands = [.. connection.RequestIds.Union(riders)] } : connection;
    }

    private Lightpath ToLightpath(RoutedLightpath lit) => lit.Format is { Signal: { } signal } format && problem.Band is { } band
        ? lit.Route.ToLightpath(lit.Slots) with { Transceiver = signal.Part.Name, Mode = signal.Mode.Name, Carriers = signal.Carriers, Channel = format.FixedChannel ?? band.ChannelOf(lit.Slots) }
        : lit.Route.ToLightpath(lit.Slots);
}
