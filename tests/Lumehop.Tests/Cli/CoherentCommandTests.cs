using System.Text.Json.Nodes;

namespace Lumehop.Tests.Cli;

public sealed class CoherentCommandTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Four_100G_demands_over_300_km_need_two_transceivers()
    {
        ToolResult planned = Plan("A,B,300", "A,B,100\nA,B,100\nB,A,100\nA,B,100", "--verbose");

        Assert.Equal(0, planned.ExitCode);
        Assert.Equal(4, Assert.Single(Written()["connections"]!.AsArray())!["demands"]!.AsArray().Count);
        foreach (string text in (string[])[planned.Out, Tool.Run("check", PlanFile).Out])
        {
            Assert.Matches(@"Transceivers +2\r?\n", text);
            Assert.Contains("of 384 slots of 12.5 GHz", text, StringComparison.Ordinal);
            Assert.Contains("1 shared, by 4 demands", text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_rate_that_one_carrier_cannot_take_so_far_is_pointed_to_splitting()
    {
        ToolResult whole = Plan("A,B,950", "A,B,800");

        Assert.Equal(3, whole.ExitCode);
        Assert.Contains("--split", (string?)Written()["blocked"]![0]!["cure"], StringComparison.Ordinal);
        Assert.Equal(0, Plan("A,B,950", "A,B,800", "--split").ExitCode);
    }

    [Theory]
    [InlineData("e6", ":4: SRLG 'e6' differs only in letter case or spacing from 'E6'.")]
    [InlineData("\"Coast, E6\"", ":4: SRLGs 'Coast, E6' and 'E6' seem to be lists")]
    [InlineData("E6;Coast", ":4: SRLGs 'E6;Coast' and 'E6' seem to be lists")]
    public void Two_spellings_of_an_SRLG_are_refused(string cell, string expected)
    {
        string links = Path.ChangeExtension(PlanFile, "csv");
        File.WriteAllText(links, $"from,to,km,srlg\nA,B,100,E6\nB,C,100,\nA,C,100,{cell}\n");

        ToolResult refused = Tool.Run("inspect", "--network", links);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(expected, refused.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_options_reach_the_plan_file()
    {
        Assert.Equal(0, Plan("A,B,300", "A,B,100", "--margin-db", "0", "--max-fill", "0.5", "--split", "--load", "actual").ExitCode);

        Problem problem = Lumehop.Formats.PlanFile.Read(PlanFile).Problem;
        Assert.Equal(0, problem.Equipment.Coherent.MarginDb);
        Assert.Equal((0.5, true, ChannelLoad.Actual), (problem.Settings.MaxFill, problem.Settings.AllowSplit, problem.Settings.Load));
    }

    [Theory]
    [InlineData("full")]
    [InlineData("actual")]
    public void A_connection_is_explained_with_the_margins_of_its_plan(string load)
    {
        Assert.Equal(0, Plan("A,B,1200\nB,C,1200\nC,D,200", "A,D,400\nA,B,100", "--load", load).ExitCode);
        JsonNode connection = Written()["connections"]!.AsArray().Single(entry => (string?)entry!["to"] == "D")!;

        JsonArray explained = Explain((string)connection["id"]!);

        Assert.Equal(4, explained.Count);
        foreach ((int index, JsonNode? lightpath) in connection["lightpaths"]!.AsArray().Index())
        {
            JsonNode[] modes = [.. explained.Skip(2 * index).Take(2).Select(direction => direction!["modes"]![0]!)];
            Assert.Equal((string?)lightpath!["mode"], (string?)modes[0]["mode"]);
            Assert.Equal((double)lightpath["marginDb"]!, modes.Min(mode => (double)mode["marginDb"]!), tolerance: 0.01);
        }
    }

    [Fact]
    public void An_ook_connection_is_explained_with_the_Q_of_its_plan()
    {
        Tool.Run(_files.Plan("--out", PlanFile));
        JsonNode connection = Written()["connections"]![0]!;

        JsonArray explained = Explain((string)connection["id"]!);

        Assert.Equal(2, explained.Count);
        Assert.Equal((double)connection["lightpaths"]![1]!["qDb"]!, (double)explained[1]!["planQDb"]!, tolerance: 0.01);
        ToolResult unknown = Tool.Run("qot", "--plan", PlanFile, "--connection", "nothing");
        Assert.Contains("no connection 'nothing'", unknown.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_backup_is_explained_apart_from_its_working_path()
    {
        Assert.Equal(0, Plan("A,B,100\nB,C,100\nC,A,100", "A,B,100", "--protect", "link", "--one-way").ExitCode);
        string[] qot = ["qot", "--plan", PlanFile, "--connection", "d1"];

        Assert.Equal(["working", "protection"], Explain("d1").Select(lit => (string)lit!["role"]!));
        Assert.Contains("1 of 1 on the backup", Tool.Run(qot).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Qot_shows_a_measured_loss_as_it_is_and_takes_the_margin_off_each_mode()
    {
        string network = _files.Write("measured.csv", "from,to,km,loss_db\nA,B,80,23.5\n");
        string[] qot = ["qot", "--network", network, "--path", "A,B", "--qot", "coherent"];

        (JsonNode usual, JsonNode wary) = (Tool.Run([.. qot, "--json"]).Json, Tool.Run([.. qot, "--json", "--margin-db", "5"]).Json);

        double Noise(string key) => Math.Pow(10, -(double)usual[key]! / 10);
        Assert.Equal(23.5, (double)Assert.Single(usual["spans"]!.AsArray())!["lossDb"]!, tolerance: 1e-6);
        Assert.Equal(1, (Noise("osnrDb") + Noise("snrNliDb")) / Noise("gsnrDb"), tolerance: 0.005);
        Assert.Equal(3, (double)usual["modes"]![0]!["marginDb"]! - (double)wary["modes"]![0]!["marginDb"]!, tolerance: 1e-5);
        Assert.Contains("long-haul 800G-95GBd", Tool.Run(qot).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--plan p.json", "Add --connection")]
    [InlineData("--plan p.json --connection d1 --margin-db 1", "--margin-db")]
    [InlineData("--network n.csv --path A,B --connection d1", "Add --plan")]
    [InlineData("--network n.csv", "--path")]
    [InlineData("--path A,B", "--network")]
    public void Qot_refuses_a_mix_of_its_two_forms(string options, string words)
    {
        ToolResult result = Tool.Run(["qot", .. options.Split(' ')]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_written_equipment_is_the_built_in_equipment()
    {
        string file = _files.PathOf("equipment.json");
        string network = Repository.File("examples/conus/links.csv");
        string[] qot = ["qot", "--network", network, "--path", "Abilene,Dallas,Houston", "--qot", "coherent", "--json"];

        Assert.Equal(0, Tool.Run("equipment", "--out", file).ExitCode);

        Assert.Equal(Tool.Run(qot).Json.ToJsonString(), Tool.Run([.. qot, "--equipment", file]).Json.ToJsonString());
    }

    private string PlanFile => _files.PathOf("plan.json");

    private JsonNode Written() => JsonNode.Parse(File.ReadAllText(PlanFile))!;

    private JsonArray Explain(string connection) =>
        Tool.Run("qot", "--plan", PlanFile, "--connection", connection, "--json").Json["lightpaths"]!.AsArray();

    private ToolResult Plan(string links, string demands, params string[] options)
    {
        string network = _files.Write("l.csv", $"from,to,km\n{links}\n");
        string traffic = _files.Write("t.csv", $"from,to,gbps\n{demands}\n");
        return Tool.Run(["plan", "--network", network, "--traffic", traffic, "--out", PlanFile, .. options]);
    }
}
