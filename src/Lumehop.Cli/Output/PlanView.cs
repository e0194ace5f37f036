using Lumehop.Model;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>Prints the summary of a scored plan.</summary>
internal static class PlanView
{
    private const int CuresForEachCause = 3, SitesInBrief = 8, LinksInBrief = 3;

    /// <summary>What a reader needs first: what is served, what it costs, the figures, and what would make the plan wrong to buy.</summary>
    public static void ShowBrief(Terminal terminal, Plan plan, IEnumerable<string> defaults)
    {
        ShowFigures(terminal, plan, isFromFile: false, isFull: false);
        if (plan.Provenance is { Minimize.IsEmpty: true } byThePaper)
            terminal.Fields("Algorithm", [Words.Algorithm(byThePaper)]);
        string load = Words.Load(plan.Problem);
        if (plan.Problem.Grid.IsFlexible && load != Words.Load(ChannelLoad.Full))
            terminal.Fields("Load", [load]);
        ShowPlant(terminal, plan.Problem, LinksInBrief);
        terminal.PackedFields("Defaults", defaults);
        terminal.Fields("Notes", plan.Provenance?.Notes ?? []);
        ShowBlocked(terminal, plan, isFull: false);
    }

    /// <param name="isFromFile">Whether the bounds are a file's claims, of which the checker proves only a certified one.</param>
    public static void ShowFull(Terminal terminal, Plan plan, IEnumerable<string> defaults, bool isFromFile = false)
    {
        ShowFigures(terminal, plan, isFromFile, isFull: true);
        ShowAssumptions(terminal, plan, defaults);
        if (plan.Problem.Grid.IsFlexible)
            CoherentPlanView.ShowModes(terminal, plan);
        if (plan.Summary is { Regenerators: > 0 } summary)
            ShowSites(terminal, plan.Problem, summary);
        ShowBlocked(terminal, plan, isFull: true);
    }

    private static void ShowFigures(Terminal terminal, Plan plan, bool isFromFile, bool isFull)
    {
        PlanSummary summary = plan.Summary ?? throw new ArgumentException("The plan is not scored.", nameof(plan));
        BoundWords bounds = new(plan, areProved: !isFromFile);
        ShowService(terminal, summary, bounds);
        ShowSpending(terminal, plan, summary);
        GrowthView.Show(terminal, plan);
        terminal.Fields("Candidates", CandidateWords.Bought(plan.Problem));
        terminal.Fields("Protection", ProtectionWords.Of(plan));

        bool isFlexible = plan.Problem.Grid.IsFlexible;
        string available = plan.Problem.OfferedSlots is { } count ? Invariant($" of {count}") : "";
        (string label, string unit) = isFlexible ? ("Slots", " slots of 12.5 GHz") : ("Wavelengths", "");
        terminal.Field(label, $"{summary.Wavelengths}{available}{unit}{bounds.After(Objective.Wavelengths)}");
        terminal.Field("Regenerators", $"{summary.Regenerators}{bounds.After(Objective.Regenerators)}");
        if (plan.Provenance?.NonTransparent is { } nonTransparent)
            terminal.Fields("", [$"{Words.Count(nonTransparent, "connection")} found non-transparent"]);
        terminal.Field("Sites", $"{summary.Sites}{bounds.After(Objective.Sites)}");
        if (!isFull && summary.Regenerators > 0)
            terminal.Fields("", [LargestSites(summary)]);
        terminal.Field("Cost", $"{summary.Cost:0.##}{bounds.After(Objective.Cost)}");
        string bought = Invariant($"{summary.PurchaseCost:0.##} for equipment and sites");
        terminal.Field("", $"{bought}, {summary.SpectrumCost:0.##} for spectrum, which is not bought");
        if (isFlexible)
            CoherentPlanView.ShowFigures(terminal, plan, isFull);
        ShowWorstQ(terminal, plan);
    }

    private static void ShowService(Terminal terminal, PlanSummary summary, BoundWords bounds)
    {
        terminal.Field("Served", $"{summary.Served} {bounds.Served()}");
        (string network, string physical) = (Words.Percent(summary.NetworkLayerBlocking), Words.Percent(summary.PhysicalLayerBlocking));
        terminal.Field("Blocking", $"{Words.Percent(summary.BlockingRatio)} (network layer {network}, physical layer {physical})");
    }

    private static void ShowSpending(Terminal terminal, Plan plan, PlanSummary summary)
    {
        BillOfMaterials bill = new(plan);
        string scope = plan.Problem.Live.IsEmpty ? "" : ", for what is new only";
        terminal.Field("To spend", $"{summary.PurchaseCost:#,0.##} {bill.Currency}{scope}; 'lumehop bom' lists what to buy");
        if (bill.Lines.Any(line => line.IsIllustrative))
        {
            string share = bill.Lines.All(line => line.IsIllustrative) ? "all" : "some";
            terminal.Field("", $"{share} prices are ILLUSTRATIVE; give your own with --equipment before you order");
        }

        if (bill.Unlisted.Concat(UnpricedParts.Of(plan)).ToArray() is [_, ..] unpriced)
            terminal.Field("", $"not priced: {string.Join(", ", unpriced)}");
        if (StockWords.Of(plan) is { } stock)
            terminal.Fields("Stock", [stock]);
    }

    private static string LargestSites(PlanSummary summary)
    {
        string[] sites = [.. summary.RegeneratorsBySite
            .OrderByDescending(site => site.Value)
            .Select(site => Invariant($"{site.Value} at {site.Key}"))];
        string rest = sites.Length > SitesInBrief ? $", and {Words.Count(sites.Length - SitesInBrief, "more site")}" : "";
        return $"regenerators: {string.Join(", ", sites.Take(SitesInBrief))}{rest}";
    }

    private static void ShowWorstQ(Terminal terminal, Plan plan)
    {
        (string Id, Lightpath Lightpath)[] rated = [.. plan.Connections
            .SelectMany(connection => connection.Lightpaths, (connection, lightpath) => (connection.Id, Lightpath: lightpath))
            .Where(entry => entry.Lightpath.QDb is not null)];
        if (rated.Length == 0)
            return;
        (string id, Lightpath worst) = rated.MinBy(entry => entry.Lightpath.QDb);
        terminal.Field("Worst Q", $"{worst.QDb:0.00} dB ({id}, {worst.Nodes[0]} to {worst.Nodes[^1]})");
    }

    private static void ShowAssumptions(Terminal terminal, Plan plan, IEnumerable<string> defaults)
    {
        if (plan.Provenance is { } made)
            terminal.Fields("Algorithm", [Words.Algorithm(made)]);
        terminal.Fields("Model", [Words.Model(plan.Problem)]);
        if (plan.Problem.Grid is FlexibleGrid { Band: var band })
            CoherentPlanView.ShowAssumptions(terminal, plan.Problem, band);
        ShowPlant(terminal, plan.Problem, PlantWords.MostLinksInALine);
        if (Words.Fill(plan.Problem) is { } fill)
            terminal.Fields("Fill", [fill]);
        terminal.Fields("Direction", [Words.Direction(plan.Problem)]);
        terminal.Fields("Defaults", defaults);
        terminal.Fields("Notes", plan.Provenance?.Notes ?? []);
    }

    private static void ShowPlant(Terminal terminal, Problem problem, int mostLinks)
    {
        terminal.Fields("Amplifiers", PlantWords.AssumedSites(problem, mostLinks));
        terminal.Fields("Loss", PlantWords.MeasuredLoss(problem));
    }

    private static void ShowSites(Terminal terminal, Problem problem, PlanSummary summary)
    {
        ImmutableSortedDictionary<string, int>? pools = problem.Settings.RegeneratorPools;
        string[] Row(KeyValuePair<string, int> site) => pools is null
            ? [site.Key, Invariant($"{site.Value}")]
            : [site.Key, Invariant($"{site.Value}"), Invariant($"{pools.GetValueOrDefault(site.Key)}")];

        string[] header = pools is null ? ["Site", "Regenerators"] : ["Site", "Regenerators", "Pool"];
        terminal.Line();
        terminal.Table(header, summary.RegeneratorsBySite.OrderByDescending(site => site.Value).Select(Row));
    }

    private static void ShowBlocked(Terminal terminal, Plan plan, bool isFull)
    {
        IEnumerable<IGrouping<BlockingCause, BlockedConnection>> byCause = plan.Blocked.GroupBy(connection => connection.Cause);
        foreach (IGrouping<BlockingCause, BlockedConnection> blocked in byCause.OrderBy(group => group.Key))
            ShowCause(terminal, blocked, isFull);
        if (plan.CureForAll is not { } forAll)
            return;
        terminal.Line();
        terminal.Line($"Cure for all: {forAll.Cure}");
    }

    /// <param name="isFull">Whether a cure is repeated for other ends.</param>
    private static void ShowCause(Terminal terminal, IGrouping<BlockingCause, BlockedConnection> blocked, bool isFull)
    {
        terminal.Line();
        terminal.Line($"Blocked by {KebabCase.Of(blocked.Key)}: {Words.Count(blocked.Count(), "connection")}");
        BlockedConnection[] shown = [.. blocked
            .DistinctBy(connection => isFull ? (connection.From, connection.To, connection.Cure) : ("", "", connection.Cure))
            .Take(CuresForEachCause)];
        foreach (BlockedConnection connection in shown)
            terminal.Line($"  {connection.Id}, {connection.From} to {connection.To}: {connection.Cure}");
        if (blocked.Count() > shown.Length)
            terminal.Line(Invariant($"  and {blocked.Count() - shown.Length} more, which the plan file lists"));
    }
}
