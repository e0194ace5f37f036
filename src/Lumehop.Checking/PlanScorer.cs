using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Works out the figures of a plan from its routes and channels alone.</summary>
internal static class PlanScorer
{
    private const int DbDecimals = 3;

    public static PlanSummary Summarise(Plan plan, ImmutableArray<TracedConnection> connections)
    {
        HashSet<string> unserved = [.. plan.Problem.Requests.Select(request => request.Id)];
        unserved.ExceptWith(plan.Connections.Where(connection => connection is { Role: ConnectionRole.Working, Lightpaths.IsEmpty: false }).SelectMany(connection => connection.RequestIds));
        int served = plan.Problem.Requests.Length - unserved.Count;
        Lightpath[] lightpaths = [.. connections.SelectMany(connection => connection.Lightpaths, (_, traced) => traced.Lightpath)];
        ImmutableSortedDictionary<string, int> bySite = plan.Connections
            .SelectMany(connection => connection.Joints).AggregateBy(joint => joint.Node, 0, (sum, joint) => Add(sum, joint.Regenerators)).ToImmutableSortedDictionary(StringComparer.Ordinal);
        int regenerators = bySite.Values.Aggregate(0, Add);
        double channelsOnLinks = connections.Where(traced => !traced.IsLive).SelectMany(traced => traced.Lightpaths, (_, traced) => traced.Lightpath)
            .Sum(lightpath => (double)Math.Max(0, lightpath.Nodes.Length - 1) * Math.Max(0, lightpath.Channel?.M ?? lightpath.Slots.Width));
        Prices prices = plan.Problem.Equipment.Prices;
        return new PlanSummary
        {
            Requested = plan.Problem.Requests.Length,
            Served = served,
            Blocked = unserved.Count,
            Wavelengths = lightpaths.Aggregate(0, (highest, lightpath) => Math.Max(highest, lightpath.Slots.Last)),
            Regenerators = regenerators,
            Sites = bySite.Count,
            PurchaseCost = SummaryFigures.RoundCost(Purchases.Of(plan.Problem, connections).Sum(line => line.Total)),
            SpectrumCost = SummaryFigures.RoundCost(channelsOnLinks * (plan.Problem.Band is null ? prices.ChannelOnLink : prices.SlotOnLink)),
            BlockedBy = plan.Blocked.Where(entry => unserved.Contains(entry.Id)).DistinctBy(entry => entry.Id).CountBy(entry => entry.Cause).ToImmutableSortedDictionary(),
            RegeneratorsBySite = bySite,
        };
    }

    /// <summary>The connections with each lightpath's links, signal and quality filled in, and each backup's shared risks.</summary>
    /// <param name="qualities">One for each lightpath, in the plan's order.</param>
    public static ImmutableArray<Connection> Score(Plan plan, ImmutableArray<LightpathQuality> qualities, ImmutableArray<ProtectedPair> pairs)
    {
        Dictionary<string, ImmutableArray<Risk>> shared = pairs.ToDictionary(pair => pair.Backup.Id, pair => pair.SharedRisks);
        int next = 0;
        return [.. plan.Connections.Select(connection => connection with
        {
            Lightpaths = [.. connection.Lightpaths.Select(_ => Score(qualities[next++]))],
            SharedRisks = connection.Role == ConnectionRole.Protection ? shared.GetValueOrDefault(connection.Id) : [],
        })];
    }

    private static Lightpath Score(LightpathQuality evaluated)
    {
        Lightpath stated = evaluated.Traced.Lightpath;
        return stated with
        {
            Links = stated.Links.IsEmpty && evaluated.Traced.Beams is [var beam, ..] ? beam.Route.ToLightpath(stated.Slots).Links : stated.Links,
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
