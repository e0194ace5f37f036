using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Cli;

public sealed class CarrierHeadingTests : IDisposable
{
    private const string Links = "from,to,km\nA,B,80\nB,C,80\n", Traffic = "from,to,count\nA,C,1\n", Nodes = "name\nA\nB\nC\n";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public void The_carriers_workbook_is_read_unchanged()
    {
        Problem problem = ProblemLoader.Load(new ProblemInputs
        {
            NetworkFile = Repository.File("examples/carrier/network.xlsx"),
            EquipmentFile = Repository.File("examples/carrier/equipment.json"),
        }).Problem;

        Link span = problem.Network.Links[1];
        Assert.Equal(QotModel.Coherent, problem.Settings.Qot);
        Assert.Equal((110, 74), (problem.Network.Nodes.Length, problem.Network.Nodes.Count(node => node.Type == NodeType.Ila)));
        Assert.Equal(("PAR1AMI.1", 14.4, 13.9, "D-PAR-NORD"), (span.Id, span.LossDbAz, span.LossDbZa, span.Srlgs.Single()));
        Assert.Equal(256, problem.Demands.Sum(demand => demand.Count));
        Assert.Equal([10, 100, 400], problem.Demands.Select(demand => demand.Gbps ?? 0).Distinct().Order());
        Assert.Equal(KeyValuePair.Create("Customer", "Banking"), problem.Demands[0].Details.Single());
    }

    [Fact]
    public void An_empty_rate_is_an_error_beside_a_count()
    {
        (string links, string traffic) = (Fault("blank-rate/links.csv"), Fault("blank-rate/traffic.csv"));
        ToolResult result = Tool.Run("plan", "--network", links, "--traffic", traffic);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("traffic.csv:3: The cell in column 'gbps' is empty.", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Names_that_differ_in_letter_case_are_one_node()
    {
        ToolResult result = Tool.Run("inspect", "--network", Fault("letter-case/links.csv"), "--json");

        Assert.Equal((0, 3), (result.ExitCode, (int)result.Json["nodes"]!));
        Assert.Contains("'bonn' is read as 'Bonn'", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_nodes_table_that_lists_both_cases_keeps_them_apart()
    {
        Problem problem = Load("from,to,km\nA,b,80\nB,C,80\n", "name\nA\nb\nB\nC\n");

        Assert.Equal(["b", "B"], [problem.Network.Links[0].To, problem.Network.Links[1].From]);
    }

    [Theory]
    [InlineData("10GE", 10), InlineData("100GbE", 100), InlineData("OTU4", 100), InlineData("STM-64", 10), InlineData("oc 192", 10)]
    [InlineData("OTU2e", 10), InlineData("OTUC4", 400), InlineData("10 GigE", 10), InlineData("10GE LAN-PHY", 10), InlineData("GE", 1)]
    [InlineData("100GBASE-LR4", 100), InlineData("FC-32G", 32), InlineData("16GFC", 16), InlineData("STM-16", 2.5)]
    public void A_client_type_is_a_rate(string type, double gbps) =>
        Assert.Equal(gbps, Load(traffic: $"A End,Z End,Service Type\nA,C,{type}\n").Demands[0].Gbps);

    [Theory]
    [InlineData("2x100GE"), InlineData("OTU5"), InlineData("Gold"), InlineData("FC-1200")]
    public void Other_text_is_no_client_type(string text) => Assert.Null(ClientCells.GbpsOf(text));

    [Theory]
    [InlineData(Links, Nodes, "from,to,qty,Produit\nA,C,1,100GE\n", "Produit,gbps")]
    [InlineData(Links, Nodes, "from,to,Produit\nA,C,OTU4\n", "Produit,gbps")]
    [InlineData(Links, Nodes, "from,to,qty,Size\nA,C,1,400\nA,B,1,10\n", "Size,gbps")]
    [InlineData(Links, Nodes, "from,to,qty,Ordered BW\nA,C,1,30\n", "Ordered BW,gbps")]
    [InlineData(Links, Nodes, "from,to,qty,Resilience\nA,C,1,1+1\n", "Resilience,protection")]
    [InlineData(Links, "name,Nature\nA,ROADM\nB,ILA\nC,ROADM\n", Traffic, "Nature,type")]
    [InlineData(Links, "name,Facility kind\nA,x\nB,y\nC,x\n", Traffic, "Facility kind,type")]
    [InlineData("from,to,km,Common risk\nA,B,80,x\nB,C,80,\n", Nodes, Traffic, "Common risk,srlg")]
    [InlineData("from,to,km,Groupe\nA,B,80,SRLG-1\nB,C,80,\n", Nodes, Traffic, "Groupe,srlg")]
    [InlineData("from,to,km,Cable\nA,B,80,7\nB,C,80,7\n", Nodes, Traffic, "Cable,srlg")]
    [InlineData("from,to,km,Z kind\nA,B,80,ILA\nB,C,80,ROADM\n", Nodes, Traffic, "Z kind,ignore")]
    public void A_column_that_seems_to_matter_stops_the_run_and_names_its_row(string links, string nodes, string traffic, string row)
    {
        ProblemInputs inputs = Inputs(links, nodes, traffic, columns: null);
        string[] files = ["--network", inputs.NetworkFile, "--nodes", inputs.NodesFile!, "--traffic", inputs.TrafficFile!];
        ToolResult result = Tool.Run(["plan", .. files]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains($"the row '{row}' to", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sheet_of_sites_is_not_passed_over_for_its_headings()
    {
        string book = _work.PathOf("n.xlsx");
        File.WriteAllBytes(book, Xlsx.Of(("Spans", "from|to|km\nA|B|80\nB|C|80"), ("Register", "Code|Nature\nA|ROADM\nB|ILA\nC|ROADM")));

        Assert.Contains("'Nature,type'", Tool.Run("inspect", "--network", book).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_chosen_for_wavelengths_is_no_fallback()
    {
        ProblemInputs inputs = Inputs(Links, Nodes, "from,to,qty,Produit\nA,C,1,10GE\n", columns: null);

        Assert.Null(ProblemLoader.Load(inputs with { Qot = QotModel.Ook }).Problem.Demands[0].Gbps);
    }

    [Fact]
    public void Columns_gives_headings_their_meaning_and_keeps_their_units()
    {
        Problem problem = Load(
            "De;Vers;Longueur (m);Fourreau;Duct;length\nA;B;80500;F1;D1;1\nB;C;70000;none;-;1\n",
            "Nom,Nature\nA,ROADM\nB,hut\nC,ROADM\n",
            "De,Vers,Nature,Secret,Speed\nA,C,OTU4,x,fast\n",
            "heading,means\nde,from\nVers,to\nLongueur (m),km\nFourreau,srlg\nNom,name\n"
                + "Nature,type\nNature,gbps\nSecret,ignore\nSpeed,keep\n");

        Assert.Equal([80.5, 70], problem.Network.Links.Select(link => link.LengthKm ?? 0));
        Assert.Equal(["F1 D1", ""], problem.Network.Links.Select(link => string.Join(' ', link.Srlgs)));
        Assert.Equal((NodeType.Ila, 100), (problem.Network.Nodes[1].Type, problem.Demands[0].Gbps));
        Assert.Equal("Speed", problem.Demands[0].Details.Single().Key);
    }

    [Theory]
    [InlineData("inspect"), InlineData("qot", "--path", "A,B"), InlineData("traffic", "--out"), InlineData("convert", "--out")]
    public void Every_command_that_reads_tables_takes_columns(params string[] words)
    {
        ProblemInputs inputs = Inputs("De,Vers,km\nA,B,80\n", Nodes, Traffic, "heading,means\nDe,from\nVers,to\n");
        string[] output = words[^1] == "--out" ? [_work.PathOf("out.csv")] : [];

        Assert.Equal(0, Tool.Run([.. words, .. output, "--network", inputs.NetworkFile, "--columns", inputs.ColumnsFile!]).ExitCode);
    }

    [Theory]
    [InlineData("heading,means\nx,gpbs\n", "c.csv:2: 'gpbs' in column 'means' is not one of Lumehop's columns. Did you mean 'gbps'?")]
    [InlineData("heading,means\nkm,km\nkm,loss_db\n", "l.csv:1: 'km' is said to mean both 'km' and 'loss_db'.")]
    public void A_bad_table_of_columns_is_named(string columns, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load(columns: columns)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("Site Code,Site Name\nA,Arles\nB,Brest\nC,Caen\n"), InlineData("Site ID,Site Name\n1,A\n2,B\n3,C\n")]
    public void The_name_of_a_node_is_the_column_that_the_links_use(string nodes) =>
        Assert.Equal(["A", "B", "C"], Load(nodes: nodes).Network.Nodes.Select(node => node.Name));

    [Theory]
    [InlineData("Loss A→Z (dB),Loss Z→A (dB)"), InlineData("Loss (A-Z),Loss (Z-A)"), InlineData("A-B loss [dB],B-A loss [dB]")]
    public void The_loss_of_each_direction_has_several_headings(string headings)
    {
        Link link = Load($"from,to,km,{headings}\nA,B,80,17,18\nB,C,80,17,18\n").Network.Links[0];

        Assert.Equal((17, 18), (link.LossDbAz, link.LossDbZa));
    }

    [Fact]
    public void Ducts_joined_by_another_mark_get_a_warning()
    {
        string links = _work.Write("l.csv", "from,to,km,Duct\nA,B,80,D1 / D2\nB,C,80,D1\n");

        Assert.Contains("a list that holds 'D1'", Tool.Run("inspect", "--network", links).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_count_is_one_connection_with_a_warning()
    {
        LoadedProblem loaded = ProblemLoader.Load(Inputs(Links, Nodes, "from,to,Qty,gbps\nA,C,2,10\nA,B,,100\n", columns: null));

        Assert.Equal((1, 3), (loaded.Problem.Demands[1].Count, Assert.Single(loaded.Warnings).Line));
    }

    private static string Fault(string file) => Repository.File($"tests/Lumehop.Tests/Faults/{file}");

    private Problem Load(string links = Links, string nodes = Nodes, string traffic = Traffic, string? columns = null) =>
        ProblemLoader.Load(Inputs(links, nodes, traffic, columns)).Problem;

    private ProblemInputs Inputs(string links, string nodes, string traffic, string? columns) => new()
    {
        NetworkFile = _work.Write("l.csv", links),
        NodesFile = _work.Write("n.csv", nodes),
        TrafficFile = _work.Write("t.csv", traffic),
        ColumnsFile = columns is null ? null : _work.Write("c.csv", columns),
    };
}
