using System.Text.Json.Nodes;

namespace Lumehop.Tests.Cli;

public sealed class PlanCommandTests : IDisposable
{
    private static readonly string[] Geant =
    [
        "plan",
        "--network", Examples.GeantFile("links.csv"),
        "--nodes", Examples.GeantFile("nodes.csv"),
        "--traffic", Examples.GeantFile("traffic.csv"),
    ];

    private readonly Workspace _files = new();

    private string Output => _files.PathOf("plan.json");

    private JsonNode Summary => JsonNode.Parse(File.ReadAllText(Output))!["summary"]!;

    public void Dispose() => _files.Dispose();

    [Fact]
    public void The_summary_states_the_result_and_what_shaped_it()
    {
        ToolResult result = Tool.Run(_files.Plan("--algorithm", "ph-ilpmax", "--quiet"));

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        string[] parts =
        [
            "3 of 3 connections", "network layer 0.00%", "Regenerators  2", "Sites         1", "Worst Q", "ph-ilpmax+search",
            "the ook quality model", "one-way connections", "(--wavelengths)",
        ];
        Assert.All(parts, expected => Assert.Contains(expected, result.Out, StringComparison.Ordinal));
    }

    [Fact]
    public void One_seed_gives_identical_files_whatever_the_threads()
    {
        string Written(string seed, string threads)
        {
            string[] options = ["--algorithm", "ph-ilpmax", "--wavelengths", "100", "--demands", "300", "--spread"];
            Assert.Equal(0, Tool.Run([.. Geant, .. options, "--seed", seed, "--threads", threads, "--out", Output]).ExitCode);
            return File.ReadAllText(Output);
        }

        string first = Written("7", "1");

        Assert.Equal(first, Written("7", "2"));
        Assert.NotEqual(first, Written("8", "1"));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(10)]
    public void No_pool_is_exceeded_and_small_pools_are_named_as_the_cause(int size)
    {
        string poolsOf100 = File.ReadAllText(Examples.GeantFile("regenerators-12x100.csv"));
        string pools = _files.Write("pools.csv", poolsOf100.Replace(",100", $",{size}", StringComparison.Ordinal));
        string[] options = ["--algorithm", "ph-ilpmax", "--wavelengths", "80", "--regenerators", pools];

        ToolResult result = Tool.Run([.. Geant, .. options, "--out", Output]);

        Assert.InRange(Summary["regeneratorsBySite"]!.AsObject().Max(site => (int)site.Value!), 1, size);
        Assert.Equal(size == 10 ? 3 : 0, result.ExitCode);
        Assert.Equal(size == 10, result.Out.Contains("Blocked by regenerators", StringComparison.Ordinal));
        Assert.Equal(0, Tool.Run("check", Output).ExitCode);
    }

    [Theory]
    [InlineData("traffic.csv", "from,to,count\nA,Z,1\n", "traffic.csv:2: Node 'Z' is not in the network.")]
    [InlineData("traffic.csv", "from,to,count\nA,B,0\n", "traffic.csv: The file has no traffic, or every count is 0.")]
    [InlineData("traffic.csv", " \n", "traffic.csv: The file is empty.")]
    [InlineData("links.csv", "from,to,km\nA,B,-1\n", "links.csv:2: '-1' in column 'km' is negative.")]
    [InlineData("links.csv", "from,to,km\nA,B,NaN\n", "links.csv:2: 'NaN' in column 'km' is not a number.")]
    [InlineData("links.csv", "", "links.csv: The file is empty.")]
    public void A_bad_file_exits_2_and_leaves_an_earlier_output(string file, string text, string expected)
    {
        _files.Write(file, text);

        AssertRefused(expected);
    }

    [Fact]
    public void A_rate_is_refused_under_a_model_of_whole_wavelengths()
    {
        _files.Write("traffic.csv", "from,to,gbps\nA,B,400\n");

        AssertRefused("asks for 400 Gb/s", "--qot", "ook");
    }

    [Theory]
    [InlineData("--duplex --one-way", "contradicts --one-way")]
    [InlineData("--qot ook --reach-km 100", "A reach belongs to the reach model")]
    [InlineData("--qot reach", "Add --reach-km")]
    [InlineData("--qot ideal --spread", "Only the ook model")]
    [InlineData("--regenerators a.csv --transceivers b.csv", "and so does --regenerators")]
    [InlineData("--traffic-seed 2", "Nothing is drawn")]
    [InlineData("--reach-km 1,500", "'1,500' cannot be used")]
    [InlineData("--time-limit NaN", "'NaN' cannot be used")]
    [InlineData("--wavelengths 0", "from 1 to 20000")]
    [InlineData("--wavelengths 8 --wavelengths 9", "--wavelengths")]
    [InlineData("--wavelengths", "--wavelengths")]
    [InlineData("--algorithm best", "ph-ilpmax")]
    [InlineData("--minimize site", "--minimize: 'site' is not an objective. Did you mean 'sites'?")]
    [InlineData("--minimize 1", "Give one or more of wavelengths, regenerators, sites, cost")]
    [InlineData("--minimize sites,,cost", "An objective is missing.")]
    [InlineData("--minimize sites,cost,Sites", "'sites' is repeated.")]
    [InlineData("--minimize sites --minimize cost", "--minimize")]
    [InlineData("--minimize sites --algorithm avh", "--minimize: It belongs to joint, and avh has")]
    [InlineData("--rwa lp", "Add an --algorithm")]
    [InlineData("--rwa lp --algorithm joint", "Change --algorithm")]
    [InlineData("--wavelenghts 8", "Did you mean '--wavelengths'?")]
    [InlineData("--nodes missing.csv", "missing.csv: There is no such file.")]
    public void A_bad_option_exits_2_and_leaves_an_earlier_output(string options, string expected) =>
        AssertRefused(expected, options.Split(' '));

    [Theory]
    [InlineData("./links.csv", "would replace the input")]
    [InlineData("missing/plan.json", "does not exist")]
    [InlineData(".", "This is a folder.")]
    public void An_unusable_output_is_refused(string name, string expected)
    {
        string links = File.ReadAllText(_files.Links);

        ToolResult result = Tool.Run(_files.Plan("--out", _files.PathOf(name)));

        Assert.Equal((2, links), (result.ExitCode, File.ReadAllText(_files.Links)));
        Assert.Contains(expected, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_interrupted_run_writes_a_valid_plan_and_exits_130()
    {
        Assert.Equal(130, Tool.RunInterrupted(_files.Plan("--out", Output)).ExitCode);
        Assert.Equal(0, Tool.Run("check", Output).ExitCode);
    }

    [Theory]
    [InlineData("search")]
    [InlineData("lp")]
    [InlineData("first-fit")]
    public void The_chosen_methods_are_the_ones_that_run(string rwa)
    {
        ToolResult result = Tool.Run(_files.Plan("--algorithm", "avh", "--rwa", rwa, "--k", "2", "--seed", "9"));

        Assert.Contains($"avh+{rwa}, k = 2; seed 9", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Names_stay_text_in_the_terminal()
    {
        const string Name = "[red]:smile:\e[2J";
        _files.Write("links.csv", $"from,to,km\nA,{Name},2000\n{Name},C,2000\n");
        _files.Write("traffic.csv", "from,to,count\nA,C,1\n");

        string printed = Tool.Run(_files.Plan()).Out + Tool.Run(_files.Plan("--verbose")).Out;

        Assert.Contains(@"1 at [red]:smile:\u001B[2J", printed, StringComparison.Ordinal);
        Assert.Contains(@"│ [red]:smile:\u001B[2J │", printed, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', printed);
    }

    private void AssertRefused(string expected, params string[] options)
    {
        _files.Write("plan.json", "earlier");

        ToolResult result = Tool.Run(_files.Plan(["--out", Output, .. options]));

        Assert.Equal((2, "", "earlier"), (result.ExitCode, result.Out, File.ReadAllText(Output)));
        Assert.Contains(expected, result.Error, StringComparison.Ordinal);
        Assert.Equal(["links.csv", "plan.json", "traffic.csv"], _files.FileNames);
    }
}
