using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Adds traffic to a live network, from objects in memory.</summary>
public static class Growth
{
    /// <summary>
    /// The problem of serving the demands beside the plan's circuits, but for those that the options retire or reroute. It has the
    /// plan's network, equipment and settings, unless the options change them. The plan hands on its unused stock and regenerators.
    /// </summary>
    /// <param name="plan">The live network. What it blocked is not live, and is planned again only if the demands ask for it.</param>
    /// <param name="demands">One with a live id stands for that circuit, and is not planned again.</param>
    /// <exception cref="InputException">
    /// A live circuit is invalid, or the demands or options do not fit. Errors and warnings name the parameter in place of a file.
    /// </exception>
    public static LoadedProblem BuildProblem(Plan plan, IEnumerable<Demand> demands, GrowthOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(demands);
        options ??= new GrowthOptions();
        List<Demand> traffic = [.. demands];
        RequireDistinctIds(traffic, nameof(demands));

        BaselinePlan baseline = new(nameof(plan), plan);
        Network network = options.Network ?? baseline.Problem.Network;
        Equipment equipment = options.Equipment ?? baseline.Problem.Equipment;
        ProblemSettings settings = ModelErrors.AttributeTo(nameof(options), () => SettingsOf(baseline, network, options));
        baseline.RequireSameDirection(settings.Duplex, nameof(options));
        baseline.RequireSameGrid(settings.Qot, nameof(options));
        BuiltCandidates built = new(baseline.Problem, network, equipment);
        Problem empty = GrowthProblemBuilder.EmptyProblem(built.Plant.Network, built.Plant.Equipment, settings, nameof(options));
        ModelErrors.AttributeTo(nameof(options.Stock), () => StockRules.Require(empty, options.Stock));

        GrowthRules rules = new(nameof(demands), GrowthWording.Library)
        {
            TrafficIs = options.TrafficIs,
            KeepInvalid = options.KeepInvalid,
            Changes = LiveChanges.Of(options),
        };
        Diagnostics diagnostics = new();
        GrowthProblemBuilder builder = new(empty, baseline.Inventory(settings.Protection), rules, diagnostics);
        Problem grown = builder.AddTraffic(traffic, groups: []).Problem;
        grown = ModelErrors.AttributeTo(nameof(options), () => builder.WithPools(grown, settings).Offering(options.Candidates, built.All));
        ModelWarnings.Add(grown, networkSource: nameof(plan), equipmentSource: nameof(options), sparesSource: nameof(plan), diagnostics);
        return new LoadedProblem(grown) { Warnings = [.. diagnostics.Warnings] };
    }

    private static ProblemSettings SettingsOf(BaselinePlan baseline, Network network, GrowthOptions options)
    {
        ProblemSettings inherited = baseline.WithStockLeft(baseline.Problem.Settings, network) with
        {
            Rules = ProblemSettings.CurrentRules,
            MayMove = 0,
            RegeneratorPools = baseline.PoolsIn(network),
            SpareRegenerators = baseline.SparesIn(network),
        };
        ProblemSettings settings = options.ChangeSettings?.Invoke(inherited) ?? inherited;
        return options.Stock.IsEmpty ? settings : settings with { Stock = [.. settings.Stock, .. options.Stock] };
    }

    private static void RequireDistinctIds(List<Demand> traffic, string source)
    {
        HashSet<string> ids = [];
        if (traffic.Find(demand => !ids.Add(demand.Id)) is { } repeated)
            throw new InputException(source, line: null, $"Two demands have the id '{repeated.Id}'.", "Give each an id of its own.");
    }
}
