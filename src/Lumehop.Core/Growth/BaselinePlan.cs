using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>The plan that growth starts from, and what it hands on.</summary>
/// <param name="source">What messages call it: its file, or a parameter.</param>
internal sealed class BaselinePlan(string source, Plan stored)
{
    // Checking fills in the ids and links that a plan may leave out. What moved circuits held is stock, for the next plan too.
    private readonly Plan _plan = ModelErrors.AttributeTo(source, () => Moves.AsNew(PlanChecker.Check(stored).Plan));

    public Problem Problem => _plan.Problem;

    private ProblemSettings Settings => Problem.Settings;

    private StockUse Stock => field ??= StockUse.Of(_plan);

    /// <param name="option">What asked for this direction.</param>
    public void RequireSameDirection(bool duplex, string option)
    {
        if (duplex == Settings.Duplex)
            return;
        string direction = Settings.Duplex ? "duplex" : "one-way";
        string cause = $"The circuits in '{source}' are {direction}, and live circuits never change.";
        throw new InputException(option, line: null, cause, "Leave it out.");
    }

    /// <param name="option">What asked for this model.</param>
    public void RequireSameGrid(QotModel qot, string option)
    {
        if ((qot == QotModel.Coherent) == Problem.Grid.IsFlexible)
            return;
        (string before, string now) = (KebabCase.Of(Settings.Qot), KebabCase.Of(qot));
        string cause = $"The circuits in '{source}' are on the grid of the {before} model, which the {now} model does not have.";
        throw new InputException(option, line: null, cause, "Leave it out.");
    }

    /// <param name="newProtection">The new plan's default protection, which must not apply to live demands.</param>
    public CircuitInventory Inventory(Protection newProtection)
    {
        HashSet<string> served = [.. _plan.Paths().SelectMany(circuit => circuit.RequestIds)];
        Dictionary<string, Demand[]> parts = [];
        foreach (Demand demand in Problem.Demands)
        {
            Demand kept = Settings.Protection == newProtection ? demand : demand with { Protection = Problem.ProtectionOf(demand) };
            string[] servedIds = [.. DemandParts.RequestIds(demand).Where(served.Contains)];
            parts[demand.Id] = [.. parts.GetValueOrDefault(demand.Id, []), .. DemandParts.Of(kept, servedIds)];
        }

        ImmutableArray<Connection> circuits = [.. _plan.Connections.Select(circuit => circuit.Unscored())];
        return new CircuitInventory(source, circuits, [.. parts.Values.SelectMany(part => part)])
        {
            Groups = [.. DemandParts.Regroup(Problem.DisjointGroups, id => parts[id].Select(part => part.Id))],
            Services = [.. _plan.Services.Select(service => service with { SharedRisks = [] })],
            HasSwitches = LiveAsCarriers.HasSwitches(Settings, circuits),
            ProtectionStyle = Settings.ProtectionStyle,
            Waived = Problem.Waived,
            Rules = Settings.Rules,
            Unserved = [.. Problem.Requests.Select(request => request.Id).Where(id => !served.Contains(id))],
        };
    }

    /// <summary>The settings with the stock that it left, and with its open sites at the nodes that the new network still has.</summary>
    public ProblemSettings WithStockLeft(ProblemSettings settings, Network network) => settings with
    {
        Stock = Stock.Left,
        OpenSites = [.. Settings.OpenSites.Where(node => network.FindNode(node) is not null)],
        Rerouted = [],
    };

    /// <summary>Its regenerator pools at the nodes that the new network still has. Null if it set no limit.</summary>
    public ImmutableSortedDictionary<string, int>? PoolsIn(Network network) =>
        Settings.RegeneratorPools is { } pools ? AtNodesOf(network, pools) : null;

    /// <summary>The regenerators that stand unused at those nodes: what is left of its pools, or of its own spares.</summary>
    public ImmutableSortedDictionary<string, int> SparesIn(Network network) => AtNodesOf(network, SpareRegenerators.LeftBy(_plan));

    private static ImmutableSortedDictionary<string, int> AtNodesOf(Network network, IEnumerable<KeyValuePair<string, int>> counts) =>
        counts.Where(site => network.FindNode(site.Key) is not null).ToImmutableSortedDictionary(StringComparer.Ordinal);
}
