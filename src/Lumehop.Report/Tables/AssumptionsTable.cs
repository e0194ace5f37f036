using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report.Wording;
using static System.FormattableString;

namespace Lumehop.Report.Tables;

/// <summary>What a plan's figures rest on.</summary>
internal static class AssumptionsTable
{
    public static ReportTable Of(Plan plan) => new("Assumptions", ["Topic", "Text"], [.. Rows(plan)]);

    private static IEnumerable<object?[]> Rows(Plan plan)
    {
        Problem problem = plan.Problem;
        yield return ["Model", Words.Model(problem)];
        if (problem.Settings.Qot is QotModel.Coherent or QotModel.Ook)
            yield return ["Load", problem.Grid.IsFlexible ? Words.Load(problem) : Words.Load(ChannelLoad.Actual)];
        yield return ["Grid", Grid(problem)];
        foreach (string sites in PlantWords.AssumedSites(problem))
            yield return ["Amplifiers", sites];
        foreach (string loss in PlantWords.MeasuredLoss(problem))
            yield return ["Loss", loss];
        if (Words.Fill(problem) is { } fill)
            yield return ["Fill", fill];
        yield return ["Direction", Words.Direction(problem)];
        yield return ["Protection", string.Join("; ", ProtectionWords.Of(plan).DefaultIfEmpty("none: no connection has a backup"))];
        yield return ["Pools", Pools(problem.Settings)];
        yield return ["Prices", Prices(plan)];
        if (plan.Provenance is { } made)
            yield return ["Algorithm", Words.Algorithm(made)];
        foreach (string note in plan.Provenance?.Notes ?? [])
            yield return ["Note", note];

        // Only shared risks, live circuits and the plant give warnings, so other plans are spared a second check.
        bool mayFaultPlant = problem.Settings is { Qot: QotModel.Coherent } or { Rules: ProblemSettings.FirstRules };
        if (!mayFaultPlant && problem.Live.IsEmpty && plan.Connections.All(connection => connection.SharedRisks.IsEmpty))
            yield break;
        foreach (Violation warning in PlanChecker.Check(plan).Warnings)
            yield return ["Warning", warning.Message];
    }

    private static string Grid(Problem problem)
    {
        int? offered = problem.OfferedSlots;
        if (problem.Grid is FlexibleGrid { Band: var band })
            return Invariant($"flexible, {band.MinThz:0.####} to {band.MaxThz:0.####} THz; {offered} slots of 12.5 GHz in a fibre");
        string wavelengths = offered is { } count ? Words.Count(count, "wavelength") : "no limit on the wavelengths";
        return $"fixed, with {wavelengths} in a fibre";
    }

    private static string Pools(ProblemSettings settings)
    {
        string pools = settings.RegeneratorPools is { } given
            ? $"{Words.Count(given.Values.Sum(), "regenerator")} given, at {Words.Count(given.Values.Count(size => size > 0), "site")}"
            : "none: regenerators are placed freely, at nodes that can hold them";
        int spare = settings.SpareRegenerators.Values.Sum();
        return spare > 0 ? $"{pools}; {Words.Count(spare, "spare regenerator")} installed" : pools;
    }

    private static string Prices(Plan plan)
    {
        Prices prices = plan.Problem.Equipment.Prices;
        ImmutableArray<BillLine> lines = new BillOfMaterials(plan).Lines;
        string parts = plan.Problem.Grid.IsFlexible
            ? "each transceiver at its part's price"
            : Invariant($"transceiver {prices.Transceiver}, regenerator {prices.RegeneratorOrPair}");
        string spectrum = Invariant($"a {plan.Problem.Grid.Unit} on a link {plan.Problem.Grid.SlotPrice(prices)}");
        string basis = lines.Count(line => line.IsIllustrative) switch
        {
            _ when lines.IsEmpty => "nothing is bought",
            0 => "those in the bill were given with the equipment",
            int count => $"{(count == lines.Length ? "all" : "some")} in the bill are the illustrative built-in ones, and nobody's quote",
        };
        string own = plan.Problem.Network.Nodes.Any(node => node.SitePrice is not null) ? " where the node has no price of its own" : "";
        string hubs = plan.IsGroomed ? Invariant($", a Gb/s that changes carrier {prices.HubPerGbps}") : "";
        return Invariant($"in {prices.Currency}: {parts}, {spectrum}, site {prices.Site}{own}{hubs}; {basis}");
    }
}
