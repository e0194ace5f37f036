using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>A plan in the making, on a given number of wavelengths.</summary>
internal sealed class PlanBuilder(Problem problem, int wavelengths)
{
    private static readonly ConnectionRole[] Roles = Enum.GetValues<ConnectionRole>();

    private readonly Dictionary<(int Request, ConnectionRole Role), Connection> _live = [];

    public Problem Problem => problem;

    public int Wavelengths => wavelengths;

    /// <summary>The lightpaths of each of the problem's requests; null where it is not served.</summary>
    public ImmutableArray<RoutedLightpath>?[] Chains { get; } = new ImmutableArray<RoutedLightpath>?[problem.Requests.Length];

    /// <summary>The same for the backups of protected requests.</summary>
    public ImmutableArray<RoutedLightpath>?[] Backups { get; } = new ImmutableArray<RoutedLightpath>?[problem.Requests.Length];

    /// <summary>For a request that shares another's connection, that other request. It has no chain of its own.</summary>
    public Dictionary<int, int> CarriedBy { get; } = [];

    public IEnumerable<int> Unserved =>
        Enumerable.Range(0, Chains.Length).Where(request => Chains[request] is null && !CarriedBy.ContainsKey(request));

    public int ServedCount => Chains.Count(chain => chain is not null) + CarriedBy.Count;

    public IEnumerable<RoutedLightpath> Lightpaths => Chains.Concat(Backups).SelectMany(chain => chain ?? []);

    /// <summary>The node of each regenerator of a chain.</summary>
    public static int[] SitesOf(ImmutableArray<RoutedLightpath> chain) =>
        [.. chain.Skip(1).SelectMany(lit => Enumerable.Repeat(lit.Route.From, Math.Max(lit.Regenerators, lit.Format?.Carriers ?? 1)))];

    /// <summary>Those of a request's working path, and then of its backup.</summary>
    public IEnumerable<RoutedLightpath> LightpathsOf(int request) => (Chains[request] ?? []).Concat(Backups[request] ?? []);

    /// <summary>A request's working path and then its backup, as far as it has them.</summary>
    public ImmutableArray<RoutedLightpath>[] PathsOf(int request) =>
        [.. new[] { Chains[request], Backups[request] }.OfType<ImmutableArray<RoutedLightpath>>()];

    public RegeneratorLedger CountRegenerators()
    {
        RegeneratorLedger ledger = new(problem);
        foreach (ImmutableArray<RoutedLightpath>? chain in Chains.Concat(Backups))
            ledger.TryTake(SitesOf(chain ?? []));
        return ledger;
    }

    /// <summary>Takes in the live circuits.</summary>
    /// <param name="hosts">The live connection that a new request shares, by the request's id.</param>
    public void Take(LiveCircuits live, Dictionary<string, string> hosts)
    {
        if (live.Chains.Length == 0)
            return;
        Dictionary<string, int> indexOf = problem.RequestIndices();
        foreach ((Connection connection, ImmutableArray<RoutedLightpath> chain) in live.Chains)
        {
            int request = indexOf[connection.Id];
            TakeLive(request, connection, chain);
            foreach (string other in connection.RequestIds.Where(id => id != connection.Id))
                CarriedBy[indexOf[other]] = request;
        }

        foreach ((string request, string host) in hosts)
            CarriedBy[indexOf[request]] = indexOf[host];
    }

    /// <summary>Takes in what a search has committed.</summary>
    public void Take(Solution solution, Job[] jobs)
    {
        foreach ((int index, Job job) in jobs.Index())
        {
            Placement placement = solution.Committed(index);
            if (placement.IsEmpty)
                continue;
            int first = job.Requests[0];
            if (job.Home is { } home && placement.Lightpaths[0].Outlay.Tenure == Tenure.AtHome)
                Array.ForEach(home.Paths, path => TakeLive(first, path.Connection, path.Chain));
            else
                TakeNew(job, placement);
            foreach (int other in job.Requests.Skip(1))
                CarriedBy[other] = first;
        }
    }

    /// <summary>The unscored plan, whose problem states the number of wavelengths.</summary>
    public Plan ToPlan(Func<int, BlockedConnection> explain)
    {
        ProblemSettings settings = problem.Settings;
        Problem stated = settings.Wavelengths == wavelengths ? problem : problem.With(settings with { Wavelengths = wavelengths });
        ILookup<int, string> sharers = CarriedBy
            .OrderBy(pair => pair.Key)
            .ToLookup(pair => pair.Value, pair => problem.Requests[pair.Key].Id);
        IEnumerable<Connection?> connections =
            from request in Enumerable.Range(0, Chains.Length)
            where Chains[request] is not null || Backups[request] is not null
            from role in Roles
            select ToConnection(request, role, sharers[request]);
        return new Plan(stated, [.. connections.OfType<Connection>()], [.. Unserved.Select(explain)]);
    }

    private void TakeLive(int request, Connection connection, ImmutableArray<RoutedLightpath> chain)
    {
        ChainsOf(connection.Role)[request] = chain;
        _live[(request, connection.Role)] = connection;
    }

    private void TakeNew(Job job, Placement placement)
    {
        RoutedLightpath[] working = [.. placement.ToRoutedLightpaths(problem.Network)];
        RoutedLightpath[] backup = [.. placement.ToRoutedLightpaths(problem.Network, ConnectionRole.Protection)];

        // A live circuit that can keep its modes is not given faster ones.
        if (job.Home?.Formats.SelectMany(formats => formats).SequenceEqual(working.Concat(backup).Select(lit => lit.Format)) != true)
            FastestModes.Choose(job, working, backup, problem.Settings.ProtectionStyle);
        Chains[job.Requests[0]] = [.. working];
        Backups[job.Requests[0]] = backup.Length > 0 ? [.. backup] : null;
    }

    private ImmutableArray<RoutedLightpath>?[] ChainsOf(ConnectionRole role) => role == ConnectionRole.Working ? Chains : Backups;

    private Connection? ToConnection(int index, ConnectionRole role, IEnumerable<string> sharers)
    {
        if (ChainsOf(role)[index] is not { } chain)
            return null;
        Request request = problem.Requests[index];

        // A retuned duplex circuit keeps its direction, which may be against its demand's.
        (string from, string to) = (request.Demand.From, request.Demand.To);
        if (chain is [var lit, ..] && lit.Route.From == request.To)
            (from, to) = (to, from);
        Connection connection = _live.TryGetValue((index, role), out Connection? live)
            ? live.Unscored()
            : new Connection(request.Id, from, to, [.. chain.Select(ToLightpath)]) { Role = role };
        return sharers.Any() ? connection with { Demands = [.. connection.RequestIds.Union(sharers)] } : connection;
    }

    public Lightpath ToLightpath(RoutedLightpath lit)
    {
        Lightpath lightpath = lit.Route.ToLightpath(lit.Slots);
        if (lit.Format is not { Signal: { } signal } format || problem.Grid is not FlexibleGrid grid)
            return lightpath;
        return lightpath with
        {
            Transceiver = signal.Part.Name,
            Mode = signal.Mode.Name,
            Carriers = signal.Carriers,
            Channel = format.FixedChannel ?? grid.Band.ChannelOf(lit.Slots),
        };
    }
}
