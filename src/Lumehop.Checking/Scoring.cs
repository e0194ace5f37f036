using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Works out the figures of a plan from its routes and channels alone.</summary>
internal static class Scoring
{
    private const int QDecimals = 3;

    public static PlanSummary Summarise(Plan plan)
    {
        HashSet<string> unserved = [.. plan.Problem.Requests.Select(request => request.Id)];
        unserved.ExceptWith(plan.Connections.Where(connection => !connection.Lightpaths.IsEmpty).Select(connection => connection.Id));
        int served = plan.Problem.Requests.Length - unserved.Count;
        Lightpath[] lightpaths = [.. plan.Connections.SelectMany(connection => connection.Lightpaths)];
        ImmutableSortedDictionary<string, int> bySite = plan.Connections
            .SelectMany(connection => connection.RegeneratorNodes).CountBy(node => node).ToImmutableSortedDictionary(StringComparer.Ordinal);
        int regenerators = bySite.Values.Sum();
        double channelsOnLinks = lightpaths.Sum(lightpath => (double)Math.Max(0, lightpath.Nodes.Length - 1) * Math.Max(0, lightpath.Slots.Width));
        Prices prices = plan.Problem.Equipment.Prices;
        return new PlanSummary
        {
            Requested = plan.Problem.Requests.Length,
            Served = served,
            Blocked = unserved.Count,
            Wavelengths = lightpaths.Aggregate(0, (highest, lightpath) => Math.Max(highest, lightpath.Slots.Last)),
            Regenerators = regenerators,
            Sites = bySite.Count,
            PurchaseCost = SummaryFigures.RoundCost((2 * served * prices.Transceiver) + (regenerators * prices.RegeneratorOrPair) + (bySite.Count * prices.Site)),
            SpectrumCost = SummaryFigures.RoundCost(channelsOnLinks * prices.ChannelOnLink),
            BlockedBy = plan.Blocked.Where(entry => unserved.Contains(entry.Id)).DistinctBy(entry => entry.Id).CountBy(entry => entry.Cause).ToImmutableSortedDictionary(),
            RegeneratorsBySite = bySite,
        };
    }

    /// <summary>The connections with each lightpath's links and Q filled in.</summary>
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
            QDb = verdict.Quality.QDb is { } qDb && double.IsFinite(qDb) ? Math.Round(qDb, QDecimals) : null,
        };
    }
}
