using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>Prints the summary of a scored plan.</summary>
internal static class PlanView
{
    private const int CuresForEachCause = 3;

    /// <param name="isFromFile">Whether the bounds are a file's claims, of which the checker proves only a certified one.</param>
    public static void Show(Terminal terminal, Plan plan, IEnumerable<string> defaults, bool isFromFile = false)
    {
        PlanSummary summary = plan.Summary ?? throw new ArgumentException("The plan is not scored.", nameof(plan));
        ShowFigures(terminal, plan, summary, isFromFile);
        ShowAssumptions(terminal, plan, defaults);
        if (plan.Problem.Grid.IsFlexible)
            CoherentPlanView.ShowModes(terminal, plan);
        if (summary.Regenerators > 0)
            ShowSites(terminal, plan.Problem, summary);
        IEnumerable<IGrouping<BlockingCause, BlockedConnection>> byCause = plan.Blocked.GroupBy(connection => connection.Cause);
        foreach (IGrouping<BlockingCause, BlockedConnection> blocked in byCause.OrderBy(group => group.Key))
            ShowBlocked(terminal, blocked);
        if (plan.CureForAll is not { } forAll)
            return;
        terminal.Line();
        terminal.Line($"Cure for all: {forAll.Cure}");
    }

    private static void ShowFigures(Terminal terminal, Plan plan, PlanSummary summary, bool isFromFile)
    {
        BoundWords bounds = new(plan, areProved: !isFromFile);
        ShowService(terminal, summary, bounds);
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
        terminal.Field("Cost", $"{summary.Cost:0.##}{bounds.After(Objective.Cost)}");
        ShowCostParts(terminal, plan.Problem, summary);
        if (StockWords.Of(plan) is { } stock)
            terminal.Fields("Stock", [stock]);
        if (isFlexible)
            CoherentPlanView.ShowFigures(terminal, plan);
        ShowWorstQ(terminal, plan);
    }

    private static void ShowService(Terminal terminal, PlanSummary summary, BoundWords bounds)
    {
        terminal.Field("Served", $"{summary.Served} {bounds.Served()}");
        (string network, string physical) = (Words.Percent(summary.NetworkLayerBlocking), Words.Percent(summary.PhysicalLayerBlocking));
        terminal.Field("Blocking", $"{Words.Percent(summary.BlockingRatio)} (network layer {network}, physical layer {physical})");
    }

    private static void ShowCostParts(Terminal terminal, Problem problem, PlanSummary summary)
    {
        string bought = Invariant($"{summary.PurchaseCost:0.##} for equipment and sites");
        terminal.Field("", $"{bought}, {summary.SpectrumCost:0.##} for spectrum, which is not bought");
        string scope = problem.Live.IsEmpty ? "" : ", for what is new only";
        terminal.Field("", $"in {problem.Equipment.Prices.Currency}{scope}; 'lumehop bom' lists what to buy");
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
        terminal.Fields("Amplifiers", PlantWords.AssumedSites(plan.Problem, PlantWords.MostLinksInALine));
        terminal.Fields("Loss", PlantWords.MeasuredLoss(plan.Problem));
        if (Words.Fill(plan.Problem) is { } fill)
            terminal.Fields("Fill", [fill]);
        terminal.Fields("Direction", [Words.Direction(plan.Problem)]);
        terminal.Fields("Defaults", defaults);
        terminal.Fields("Notes", plan.Provenance?.Notes ?? []);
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

    private static void ShowBlocked(Terminal terminal, IGrouping<BlockingCause, BlockedConnection> blocked)
    {
        terminal.Line();
        terminal.Line($"Blocked by {KebabCase.Of(blocked.Key)}: {Words.Count(blocked.Count(), "connection")}");
        BlockedConnection[] shown = [.. blocked
            .DistinctBy(connection => (connection.From, connection.To, connection.Cure))
            .Take(CuresForEachCause)];
        foreach (BlockedConnection connection in shown)
            terminal.Line($"  {connection.Id}, {connection.From} to {connection.To}: {connection.Cure}");
        if (blocked.Count() > shown.Length)
            terminal.Line(Invariant($"  and {blocked.Count() - shown.Length} more, which the plan file lists"));
    }
}
