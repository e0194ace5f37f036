using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Works out the figures of a plan from its routes and channels alone.</summary>
internal static class Scoring
{
    private const int DbDecimals = 3;

    public static PlanSummary Summarise(Plan plan, ImmutableArray<TracedConnection> connections)
    {
        HashSet<string> unserved = [.. plan.Problem.Requests.Select(request => request.Id)];
        unserved.ExceptWith(plan.Connections.Where(connection => !connection.Lightpaths.IsEmpty).SelectMany(connection => connection.RequestIds));
        int served = plan.Problem.Requests.Length - unserved.Count;
        Lightpath[] lightpaths = [.. connections.SelectMany(connection => connection.Lightpaths, (_, traced) => traced.Lightpath)];
        ImmutableSortedDictionary<string, int> bySite = plan.Connections
            .SelectMany(connection => connection.Joints).AggregateBy(joint => joint.Node, 0, (sum, joint) => Add(sum, joint.Regenerators)).ToImmutableSortedDictionary(StringComparer.Ordinal);
        int regenerators = bySite.Values.Aggregate(0, Add);
        double channelsOnLinks = lightpaths.Sum(lightpath => (double)Math.Max(0, lightpath.Nodes.Length - 1) * Math.Max(0, lightpath.Channel?.M ?? lightpath.Slots.Width));
        Prices prices = plan.Problem.Equipment.Prices;
        double ports = plan.Problem.Band is null
            ? (2 * served * prices.Transceiver) + (regenerators * prices.RegeneratorOrPair)
            : connections.Sum(connection => CoherentPorts(connection, prices));
        return new PlanSummary
        {
            Requested = plan.Problem.Requests.Length,
            Served = served,
            Blocked = unserved.Count,
            Wavelengths = lightpaths.Aggregate(0, (highest, lightpath) => Math.Max(highest, lightpath.Slots.Last)),
            Regenerators = regenerators,
            Sites = bySite.Count,
            PurchaseCost = SummaryFigures.RoundCost(ports + (bySite.Count * prices.Site)),
            SpectrumCost = SummaryFigures.RoundCost(channelsOnLinks * (plan.Problem.Band is null ? prices.ChannelOnLink : prices.SlotOnLink)),
            BlockedBy = plan.Blocked.Where(entry => unserved.Contains(entry.Id)).DistinctBy(entry => entry.Id).CountBy(entry => entry.Cause).ToImmutableSortedDictionary(),
            RegeneratorsBySite = bySite,
        };
    }

    /// <summary>The connections with each lightpath's links, signal and quality filled in.</summary>
    /// <param name="verdicts">One for each lightpath, in the plan's order.</param>
    public static ImmutableArray<Connection> Score(Plan plan, ImmutableArray<Verdict> verdicts)
    {
        int next = 0;
        return [.. plan.Connections.Select(connection => connection with { Lightpaths = [.. connection.Lightpaths.Select(_ => Score(verdicts[next++]))] })];
    }

    private static Lightpath Score(Verdict verdict)
    {
        Lightpath stated = verdict.Traced.Lightpath;
        return stated with
        {
            Links = stated.Links.IsEmpty && verdict.Traced.Beams is [var beam, ..] ? beam.Route.ToLightpath(stated.Slots).Links : stated.Links,
            QDb = Rounded(verdict.Quality.QDb),
            Gbps = verdict.Traced.Signal?.Gbps,
            GsnrDb = Rounded(verdict.Quality.GsnrDb),
            MarginDb = Rounded(verdict.Quality.MarginDb),
        };
    }

    private static double? Rounded(double? db) => db is { } value && double.IsFinite(value) ? Math.Round(value, DbDecimals) : null;

    // A broken plan may state any number of carriers.
    private static int Add(int sum, int more) => int.CreateSaturating((long)sum + more);

    /// <summary>Two transceivers for each carrier of each lightpath. A stated price of a regenerator replaces those at the joints.</summary>
    private static double CoherentPorts(TracedConnection traced, Prices prices)
    {
        static double OneEnd(TracedLightpath lightpath) => lightpath.Signal?.Price ?? 0;
        return prices.Regenerator is { } regenerator && !traced.Lightpaths.IsEmpty
            ? OneEnd(traced.Lightpaths[0]) + OneEnd(traced.Lightpaths[^1]) + (regenerator * traced.Connection.Joints.Sum(joint => (double)joint.Regenerators))
            : 2 * traced.Lightpaths.Sum(OneEnd);
    }
}
