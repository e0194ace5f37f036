using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report.Wording;

namespace Lumehop.Report;

/// <summary>What to buy for each site. It adds up to the plan's purchase cost.</summary>
public sealed class BillOfMaterials
{
    private static readonly Prices BuiltIn = new();

    // In the order of LeftOut.
    private static readonly CommonPartKind[][] KindsOfLeftOut =
    [
        [CommonPartKind.Amplifier],
        [CommonPartKind.RoadmDegree, CommonPartKind.AddDrop],
        [CommonPartKind.Shelf],
        [CommonPartKind.ClientOptic],
    ];

    /// <param name="plan">A plan that the checker has passed and scored.</param>
    internal BillOfMaterials(Plan plan)
    {
        Problem problem = plan.Problem;
        CoherentEquipment equipment = problem.Equipment.Coherent;
        ImmutableArray<Purchase> purchases = Purchases.Of(plan);
        Lines = [.. purchases.Select(line => new BillLine
        {
            Site = line.Node,
            Part = line.Part,
            Mode = line.Mode,
            Quantity = line.Quantity,
            UnitPrice = line.UnitPrice,
            IsIllustrative = HasBuiltInPrice(line, problem.Equipment.Prices) && !HasOwnSitePrice(problem.Network, line),
        })];
        Stock = StockLine.AllOf(plan);
        Currency = problem.Equipment.Prices.Currency;
        IsOnlyNew = !problem.Live.IsEmpty || problem.Settings.SpareRegenerators.Values.Any(spare => spare > 0);
        bool hasNewBackup = plan.Paths().Any(path => path.Role == ConnectionRole.Protection && !problem.IsLive(path.Id));
        ProtectionStyle = hasNewBackup ? problem.Settings.ProtectionStyle : null;
        Unlisted = [.. LeftOut.Where((_, index) => !problem.Grid.IsFlexible || !KindsOfLeftOut[index].Any(equipment.Prices))];
        Notes = [.. Describe(plan, hasCredit: purchases.Any(line => line.Kind == PurchaseKind.SpareCredit))];
    }

    /// <summary>Equipment that a network needs but the bill does not list, unless the catalogue prices it.</summary>
    public static ImmutableArray<string> LeftOut { get; } = ["amplifiers", "ROADMs", "shelves", "client optics"];

    /// <summary>In the order of the sites' names.</summary>
    public ImmutableArray<BillLine> Lines { get; }

    public string Currency { get; }

    public double Total => SummaryFigures.RoundCost(Lines.Sum(line => line.Quantity * line.UnitPrice));

    /// <summary>Whether some equipment is already installed, and so is not listed.</summary>
    public bool IsOnlyNew { get; }

    /// <summary>Null if no new connection has a backup.</summary>
    public ProtectionStyle? ProtectionStyle { get; }

    /// <summary>What a buyer has to know, in sentences.</summary>
    public ImmutableArray<string> Notes { get; }

    internal ImmutableArray<StockLine> Stock { get; }

    /// <summary>Those of <see cref="LeftOut"/> that this plan's catalogue does not price.</summary>
    internal ImmutableArray<string> Unlisted { get; }

    /// <exception cref="ModelException">The plan is not valid.</exception>
    public static BillOfMaterials Of(Plan plan) => new(ValidPlan.Of(plan));

    private static bool HasOwnSitePrice(Network network, Purchase line) =>
        line.Kind == PurchaseKind.Site && network.FindNode(line.Node) is { } node && network.Nodes[node].SitePrice is not null;

    private static bool HasBuiltInPrice(Purchase line, Prices prices) => line.Kind switch
    {
        PurchaseKind.Transceiver when line.Mode is not null =>
            BuiltInEquipment.Transceivers.Any(part => part.Name == line.Part && part.Price == line.UnitPrice),
        PurchaseKind.Transceiver => line.UnitPrice == BuiltIn.Transceiver,
        PurchaseKind.Regenerator => line.UnitPrice == BuiltIn.RegeneratorOrPair,
        PurchaseKind.Common or PurchaseKind.Candidate => false,
        PurchaseKind.OpticalSwitch => line.UnitPrice == BuiltIn.OpticalSwitch,
        PurchaseKind.HubSwitching => prices.HubPerGbps == BuiltIn.HubPerGbps,
        PurchaseKind.Site => line.UnitPrice == BuiltIn.Site,
        _ => BuiltInEquipment.Transceivers.Any(part => part.Price == -line.UnitPrice),
    };

    private IEnumerable<string> Describe(Plan plan, bool hasCredit)
    {
        int blocked = plan.Blocked.Length;
        if (blocked > 0)
            yield return FormattableString.Invariant($"Nothing is bought for blocked connections, of which the plan has {blocked}.");
        if (IsOnlyNew)
            yield return "Only what is new is listed: no live circuit, spare regenerator or site that is already open.";
        if (hasCredit)
        {
            yield return "A credit is not ordered. "
                + "A spare is taken to be of the cheapest kind, and its site needs a dearer one: see which you have.";
        }

        if (StockWords.Of(plan) is { } stock)
            yield return $"What comes from stock is not bought: {stock}.";
        yield return ProtectionNote(plan.IsGroomed);
        if (!Lines.IsEmpty)
            yield return PriceNote();
        if (Unlisted.Concat(UnpricedParts.Of(plan)).ToArray() is [_, ..] missing)
            yield return $"Left out: {string.Join(", ", missing)}.";
    }

    private string ProtectionNote(bool isGroomed) => ProtectionStyle switch
    {
        null => "No new connection has a backup.",
        Model.ProtectionStyle.OpticalSwitch =>
            "1+1 protection uses an optical switch at each end, and does not double the transceivers there.",
        _ when isGroomed => "1+1 protection takes room on the carriers of both paths, and each carrier has its own transceivers.",
        _ => "1+1 protection doubles the transceivers: each path has its own.",
    };

    private string PriceNote()
    {
        const string Cure = "Plan with your own in --equipment before you order.";
        BillLine[] illustrative = [.. Lines.Where(line => line.IsIllustrative)];
        if (illustrative.Length == 0)
            return "The prices are those given with the equipment.";
        if (illustrative.Length == Lines.Length)
            return $"All prices are the illustrative built-in ones. {Cure}";
        IEnumerable<string> parts = illustrative.Select(line => line.Part).Distinct().Order(StringComparer.Ordinal);
        return $"Some prices are the illustrative built-in ones ({string.Join(", ", parts)}). {Cure}";
    }
}
