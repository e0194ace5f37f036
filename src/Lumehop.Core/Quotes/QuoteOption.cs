using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report;

namespace Lumehop;

/// <summary>One way to serve a request. Every figure is the checker's, for <see cref="Plan"/>.</summary>
public sealed class QuoteOption
{
    /// <param name="plan">A plan that the checker has passed and scored.</param>
    internal QuoteOption(Plan plan, Demand request)
    {
        Connection[] paths = [.. plan.Paths().Where(path => path.RequestIds.Contains(request.Id)).OrderBy(path => path.Role)];
        QuotedPath Quoted(Connection path) => new(plan.Problem, path.From == request.From ? path : path.Reversed());
        Plan = plan;
        Working = Quoted(paths[0]);
        Backup = paths.Length > 1 ? Quoted(paths[1]) : null;
        SharedRisks = paths[^1].SharedRisks;
        Purchases = new BillOfMaterials(plan).Lines;
        FromStock = StockUse.Of(plan).Used;
        Raised = Working.LiveCarriers.IsEmpty && Backup?.LiveCarriers.IsEmpty != false ? [] : ModeRaises.Of(plan);
    }

    /// <summary>The live network with the request served this way. It is valid, and ready to be saved.</summary>
    public Plan Plan { get; }

    public QuotedPath Working { get; }

    /// <summary>Null if the request is not protected.</summary>
    public QuotedPath? Backup { get; }

    /// <summary>What the two paths have in common.</summary>
    public ImmutableArray<Risk> SharedRisks { get; }

    /// <summary>The sum of the <see cref="Purchases"/>.</summary>
    public double PurchaseCost => Plan.Summary!.PurchaseCost;

    public ImmutableArray<BillLine> Purchases { get; }

    /// <summary>What it takes from stock, and so does not buy.</summary>
    public ImmutableArray<StockItem> FromStock { get; }

    /// <summary>The live lightpaths that go to a faster mode, which interrupts their traffic.</summary>
    public ImmutableArray<RaisedLightpath> Raised { get; }

    /// <summary>The least of both paths.</summary>
    public double? MarginDb => new[] { Working.MarginDb, Backup?.MarginDb }.Min();

    /// <summary>Those of both paths.</summary>
    public int Regenerators => Working.Regenerators + (Backup?.Regenerators ?? 0);
}
