using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>One part in stock at one site: how many a plan takes, and how many it leaves.</summary>
internal sealed record StockLine(string Site, string Part, int Taken, int Left)
{
    public static ImmutableArray<StockLine> AllOf(Plan plan)
    {
        Dictionary<(string, string), int> left = StockUse.Of(plan).Left.ToDictionary(item => (item.Node, item.Part), item => item.Quantity);
        return
        [
            .. from item in plan.Problem.Settings.Stock
               let unused = left.GetValueOrDefault((item.Node, item.Part))
               select new StockLine(item.Node, item.Part, item.Quantity - unused, unused),
        ];
    }
}
