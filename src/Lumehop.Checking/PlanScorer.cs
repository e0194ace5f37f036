using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Works out the figures of a plan from its routes and channels alone.</summary>
internal static class PlanScorer
{
    private const int DbDecimals = 3;

    public static PlanSummary Summarise(Plan plan, ImmutableArray<TracedConnection> connections)
    {
        HashSet<string> unserved = [.. plan.Problem.Requests.Select(request => request.Id)];
        unserved.ExceptWith(plan.Paths().Where(IsServed).SelectMany(connection => connection.RequestIds));
        int served = plan.Problem.Requests.Length - unserved.Count;
        Lightpath[] lightpaths = [.. connections.SelectMany(connection => connection.Lightpaths, (_, traced) => traced.Lightpath)];
        ImmutableSortedDictionary<string, int> bySite = plan.Connections
            .SelectMany(connection => connection.Joints)
            .AggregateBy(joint => joint.Node, 0, (sum, joint) => Add(sum, joint.Regenerators))
            .ToImmutableSortedDictionary(StringComparer.Ordinal);
        int regenerators = bySite.Values.Aggregate(0, Add);
        double slotsOnLinks = connections
            .Where(traced => !traced.IsLive)
            .SelectMany(traced => traced.Lightpaths)
            .Sum(traced => SlotsOnLinks(traced.Lightpath));
        IEnumerable<BlockedConnection> blocked = plan.Blocked.Where(entry => unserved.Contains(entry.Id)).DistinctBy(entry => entry.Id);
        return new PlanSummary
        {
            Requested = plan.Problem.Requests.Length,
            Served = served,
            Blocked = unserved.Count,
            Wavelengths = lightpaths.Aggregate(0, (highest, lightpath) => Math.Max(highest, lightpath.Slots.Last)),
            Regenerators = regenerators,
            Sites = bySite.Keys.Union(new Grooming(plan).GbpsByHub.Keys).Count(),
            PurchaseCost = SummaryFigures.RoundCost(Purchases.Of(plan, connections).Sum(line => line.Total)),
            SpectrumCost = SummaryFigures.RoundCost(slotsOnLinks * plan.Problem.Grid.SlotPrice(plan.Problem.Equipment.Prices)),
            BlockedBy = blocked.CountBy(entry => entry.Cause).ToImmutableSortedDictionary(),
            RegeneratorsBySite = bySite,
        };
    }

    /// <summary>The connections with each lightpath's links, signal and quality filled in, and each backup's shared risks.</summary>
    /// <param name="qualities">One for each lightpath, in the plan's order.</param>
    public static ImmutableArray<Connection> Score(
        Plan plan, ImmutableArray<LightpathQuality> qualities, ImmutableArray<ProtectedPair> pairs)
    {
        Dictionary<string, ImmutableArray<Risk>> shared = pairs.ToDictionary(pair => pair.Backup.Id, pair => pair.SharedRisks);
        int next = 0;
        return [.. plan.Connections.Select(connection => connection with
        {
            Lightpaths = [.. connection.Lightpaths.Select(_ => Score(qualities[next++]))],
            SharedRisks = connection.Role == ConnectionRole.Protection ? shared.GetValueOrDefault(connection.Id) : [],
        })];
    }

    /// <summary>The services with their rates, and each backup's shared risks.</summary>
    public static ImmutableArray<Service> Score(Grooming grooming, ImmutableArray<ProtectedPair> pairs)
    {
        Dictionary<string, ImmutableArray<Risk>> shared = pairs.ToDictionary(pair => pair.Backup.Id, pair => pair.SharedRisks);
        return [.. grooming.Paths.Select(path => path.Service with
        {
            Gbps = path.Demand?.Gbps,
            SharedRisks = path.Service.Role == ConnectionRole.Protection ? shared.GetValueOrDefault(path.Service.Id) : [],
        })];
    }

    private static bool IsServed(Connection connection) => connection is { Role: ConnectionRole.Working, Lightpaths.IsEmpty: false };

    public static double SlotsOnLinks(Lightpath lightpath)
    {
        int links = Math.Max(0, lightpath.Nodes.Length - 1);
        int slots = Math.Max(0, lightpath.Channel?.M ?? lightpath.Slots.Width);
        return (double)links * slots;
    }

    private static Lightpath Score(LightpathQuality evaluated)
    {
        Lightpath stated = evaluated.Traced.Lightpath;
        if (stated.Links.IsEmpty && evaluated.Traced.Beams is [var beam, ..])
            stated = stated with { Links = beam.Route.ToLightpath(stated.Slots).Links };
        return stated with
        {
            QDb = Rounded(evaluated.Quality.QDb),
            Gbps = evaluated.Traced.Signal?.Gbps,
            GsnrDb = Rounded(evaluated.Quality.GsnrDb),
            MarginDb = Rounded(evaluated.Quality.MarginDb),
        };
    }

    private static double? Rounded(double? db) => db is { } value && double.IsFinite(value) ? Math.Round(value, DbDecimals) : null;

    // A broken plan may state any number of carriers.
    private static int Add(int sum, int more) => int.CreateSaturating((long)sum + more);
}
