using Lumehop.Planning;
using Lumehop.Report;

namespace Lumehop.Tests.Report;

public sealed class BillOfMaterialsTests
{
    [Theory]
    [InlineData(ProtectionStyle.Transceivers, 2, 6, "doubles the transceivers")]
    [InlineData(ProtectionStyle.OpticalSwitch, 1.3, 4.6, "optical switch")]
    public void The_style_of_protection_decides_what_an_end_needs(ProtectionStyle style, double atA, double total, string words)
    {
        BillOfMaterials bill = BillOfMaterials.Of(Ring.Protected(style));

        Assert.Equal(atA, bill.Lines.Where(line => line.Site == "A").Sum(line => line.Total), 6);
        Assert.Equal(total, bill.Total, 6);
        Assert.Contains(bill.Notes, note => note.Contains(words, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0.3, 0.6)]
    [InlineData(900, 0)]
    public void Only_a_built_in_price_is_called_illustrative(double switchPrice, double illustrative)
    {
        Equipment equipment = Flex.Equipment with { Prices = new Prices { OpticalSwitch = switchPrice } };
        BillOfMaterials bill = BillOfMaterials.Of(Ring.Protected(ProtectionStyle.OpticalSwitch, equipment));

        Assert.Equal(illustrative, bill.Lines.Where(line => line.IsIllustrative).Sum(line => line.Total), 6);
    }

    [Theory]
    [InlineData(false, Protection.None, ProtectionStyle.Transceivers)]
    [InlineData(false, Protection.Link, ProtectionStyle.Transceivers)]
    [InlineData(false, Protection.Node, ProtectionStyle.OpticalSwitch)]
    [InlineData(true, Protection.None, ProtectionStyle.Transceivers)]
    [InlineData(true, Protection.Link, ProtectionStyle.Transceivers)]
    [InlineData(true, Protection.Node, ProtectionStyle.OpticalSwitch)]
    public void A_bill_adds_up_to_the_purchase_cost_and_growth_buys_only_the_difference(
        bool isFlexible, Protection protection, ProtectionStyle style)
    {
        for (int seed = 1; seed <= 3; seed++)
        {
            Network network = Build.RandomNetwork(seed, nodes: 7, extraLinks: 8, longestKm: 1400);
            Demand WithRate(Demand demand, int index) => demand with { Gbps = isFlexible ? 100 * (1 + (index % 4)) : null };
            Demand[] demands = [.. Build.RandomDemands(seed, network, 10).Select(WithRate)];
            ProblemSettings unprotected = isFlexible ? Flex.Settings : Planned.Reach(1400, wavelengths: 40);
            ProblemSettings settings = unprotected with { Protection = protection, ProtectionStyle = style };
            Prices prices = new() { Transceiver = 1.25, Site = 7.5, Regenerator = seed == 2 ? 1.75 : null };
            Equipment equipment = Flex.Equipment with { Prices = prices };

            Plan first = Solve(new Problem(network, demands[..5], settings, equipment));
            Plan grown = Solve(new Problem(network, demands, settings, equipment) { Live = first.Connections });
            Plan atOnce = new(new Problem(network, demands, grown.Problem.Settings, equipment), grown.Connections, grown.Blocked);

            (BillOfMaterials earlier, BillOfMaterials later) = (BillOfMaterials.Of(first), BillOfMaterials.Of(grown));
            Assert.True(earlier.Total > 0 && later.Total > 0 && later.IsOnlyNew);
            Assert.Equal(first.Summary!.PurchaseCost, earlier.Lines.Sum(line => line.Total), 5);
            Assert.Equal(grown.Summary!.PurchaseCost, later.Lines.Sum(line => line.Total), 5);
            Assert.Equal(BillOfMaterials.Of(atOnce).Total, earlier.Total + later.Total, 5);
        }
    }

    private static Plan Solve(Problem problem) =>
        Planner.Solve(problem, new PlanOptions { Iterations = 50 }, TestContext.Current.CancellationToken);
}
