using System.Text.Json.Nodes;
using ClosedXML.Excel;
using Lumehop.Formats;
using Lumehop.Planning;
using Lumehop.Report;

namespace Lumehop.Tests.Report;

public sealed class OrderListTests
{
    private const int SlotsInShelf = 5;

    private static readonly Network Line = Build.Network(("A", "B", 80), ("B", "C", 80));

    private static readonly TransceiverPart Mux =
        Cards.Card("mux", 3, ("10GE", 10)) with { PartNumber = "M-10", ShelfSlots = 3, PowerW = 100 };

    private static readonly ImmutableArray<CommonPart> Common =
    [
        new() { Name = "optic", Kind = CommonPartKind.ClientOptic, For = "10GE", Price = 0.01, PowerW = 1 },
        new() { Name = "amplifier", Kind = CommonPartKind.Amplifier, Price = 0.5, ShelfSlots = 1 },
        new() { Name = "degree", Kind = CommonPartKind.RoadmDegree, Price = 2, ShelfSlots = 2 },
        new() { Name = "add/drop", Kind = CommonPartKind.AddDrop, Capacity = 4, Price = 1 },
        new() { Name = "shelf", Kind = CommonPartKind.Shelf, Capacity = SlotsInShelf, Price = 0.25 },
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Fact]
    public void Each_part_is_counted_where_it_stands()
    {
        OrderList order = new(Twelve());

        Assert.Equal("2 mux, 1 add/drop, 2 amplifier, 1 degree, 12 optic, 2 shelf", PartsAt(order, "A"));
        Assert.Equal("4 amplifier, 2 degree, 2 shelf", PartsAt(order, "B"));
        Assert.Equal(new OrderTotals("A", Total: 10.62, ShelfSlots: 10, PowerW: 212), order.Sites[0]);
        Assert.DoesNotContain(order.Notes, note => note.StartsWith("Left out", StringComparison.Ordinal));
    }

    [Fact]
    public void Growth_buys_no_line_that_is_lit_and_uses_free_ports()
    {
        Plan first = Twelve();
        Demand[] demands = [.. first.Problem.Demands, Cards.Services("e", "A", "B", "10GE", 1)];

        Plan next = Solve(new Problem(Line, demands, Flex.Settings, first.Problem.Equipment) { Live = first.Connections });

        Assert.Equal("1 mux, 1 optic, 1 shelf", PartsAt(new OrderList(next), "A"));
        Assert.Equal("1 mux, 1 add/drop, 1 optic, 1 shelf", PartsAt(new OrderList(next), "B"));
        Assert.Empty(AmplifierList.Of(next));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_total_is_the_purchase_cost_and_every_site_has_enough_ports_and_slots(int seed)
    {
        Random random = new(seed);
        Network network = Build.RandomNetwork(seed, nodes: 5, extraLinks: 4, longestKm: 500);
        string[] clients = ["10GE", "10GE", "100GE", "OTU4"];
        Demand Typed(Demand demand) => Cards.Services(demand.Id, demand.From, demand.To, clients[random.Next(4)], random.Next(1, 15)) with
        {
            Protection = random.Next(4) == 0 ? Protection.Link : Protection.None,
        };
        TransceiverPart[] cards = [Mux, Cards.Card("big", 5, ("10GE", 4), ("100G", 3)) with { ShelfSlots = 2 }];
        Demand[] demands = [.. Build.RandomDemands(seed, network, count: 6).Select(Typed)];

        Plan plan = Solve(new Problem(network, demands, Flex.Settings, Catalogue(cards)));

        OrderList order = new(plan);
        Assert.NotEmpty(plan.Connections);
        Assert.Equal(plan.Summary!.PurchaseCost, order.Lines.Sum(line => line.Total), 6);
        Assert.Equal(plan.Summary.PurchaseCost, BillOfMaterials.Of(plan).Total, 6);
        Dictionary<string, Demand> asked = plan.Problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        foreach (OrderTotals site in order.Sites)
        {
            long Bought(string part) => order.Lines.SingleOrDefault(line => (line.Site, line.Part) == (site.Site, part))?.Quantity ?? 0;
            Connection[] ending = [.. plan.Connections.Where(path => path.From == site.Site || path.To == site.Site)];
            int Services(double gbps) => ending.SelectMany(path => path.RequestIds).Count(id => asked[id].Gbps == gbps);
            Assert.InRange(Services(10), 0, (10 * Bought("mux")) + (4 * Bought("big")));
            Assert.InRange(Services(100), 0, 3 * Bought("big"));
            Assert.Equal(Services(10), Bought("optic"));
            Assert.InRange(Bought("mux") + Bought("big"), 0, 4 * Bought("add/drop"));
            Assert.InRange(site.ShelfSlots ?? 0, 0, SlotsInShelf * Bought("shelf"));
            Assert.InRange(Bought("mux"), 0, Bought("shelf"));
        }
    }

    [Fact]
    public void The_command_lists_parts_settings_and_the_line()
    {
        using Workspace files = new();
        (string path, string workbookPath) = (files.Write("plan.json", PlanFile.ToJson(Twelve())), files.PathOf("order.xlsx"));

        JsonNode order = Tool.Run("bom", path, "--order", "--line", "--json", "--out", workbookPath).Json;

        Assert.Equal((double?)Tool.Run("bom", path, "--json").Json["total"], (double?)order["total"]);
        Assert.Equal("M-10", (string?)order["lines"]![0]!["partNumber"]);
        Assert.Equal(4, order["settings"]!.AsArray().Sum(line => (int)line!["quantity"]!));
        Assert.Equal(8, order["amplifiers"]!.AsArray().Count);
        Assert.All(order["amplifiers"]!.AsArray(), amplifier => Assert.InRange((double)amplifier!["outputDbm"]!, 15, 25));
        using XLWorkbook workbook = new(workbookPath);
        Assert.Equal(9, workbook.Worksheet("Amplifiers").RowsUsed().Count());
    }

    [Fact]
    public void A_type_that_has_no_part_is_named()
    {
        Equipment equipment = Catalogue(Cards.Card("any", 1));

        Plan plan = Solve(new Problem(Line, [Cards.Services("d", "A", "B", "OTU4", 1)], Flex.Settings, equipment));

        Assert.Contains("Left out: client optics for OTU4.", BillOfMaterials.Of(plan).Notes);
    }

    [Fact]
    public void A_card_wider_than_the_shelf_is_refused()
    {
        Equipment equipment = Catalogue(Mux with { ShelfSlots = SlotsInShelf + 1 });

        ModelException error = Assert.Throws<ModelException>(() => new Problem(Line, [], Flex.Settings, equipment));

        Assert.Contains("more slots than shelf", error.Message, StringComparison.Ordinal);
    }

    private static string PartsAt(OrderList order, string site) =>
        string.Join(", ", order.Lines.Where(line => line.Site == site).Select(line => $"{line.Quantity} {line.Part}"));

    private static Equipment Catalogue(params TransceiverPart[] cards) =>
        Flex.Equipment with { Coherent = Cards.With(cards).Coherent with { CommonParts = Common } };

    private static Plan Twelve() => Solve(new Problem(Line, [Cards.Services("d", "A", "C", "10GE", 12)], Flex.Settings, Catalogue(Mux)));

    private static Plan Solve(Problem problem) =>
        Planner.Solve(problem, new PlanOptions { Iterations = 200 }, TestContext.Current.CancellationToken);
}
