using System.Text.Json.Nodes;
using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Physics.Ook;

namespace Lumehop.Tests.Formats;

public class PlanFileTests
{
    // Users keep files of this format for good, so the fixture is never regenerated.
    private static readonly string FrozenPath = Repository.File("tests/Lumehop.Tests/Formats/Plans/plan-format-1.json");

    [Fact]
    public void A_written_plan_fits_the_schema_and_reads_back_to_the_same_bytes()
    {
        Plan plan = Sample();
        using JsonFile file = new();

        PlanFile.Write(plan, file.Path);
        Plan read = PlanFile.Read(file.Path);

        string text = File.ReadAllText(file.Path);
        Assert.True(JsonFile.Fits("plan", text));
        Assert.Equal(text, PlanFile.ToJson(read));
        Assert.Equal(text, PlanFile.ToJson(PlanChecker.Check(read).Plan));
        Assert.Empty(PlanChecker.Check(read).Violations);
        Assert.Equal(plan.Problem.Network.Nodes.ToArray(), read.Problem.Network.Nodes.ToArray());
        Assert.Equal(plan.Problem.Demands.ToArray(), read.Problem.Demands.ToArray());
        Assert.Equal(plan.Blocked.ToArray(), read.Blocked.ToArray());
        Assert.Equal((long.MinValue, 1), (read.Provenance!.Seed, read.Provenance.NonTransparent));
        Assert.Equal([Objective.Sites, Objective.Cost], read.Provenance.Minimize.ToArray());
        Assert.Contains("""      {"nodes": ["Zürich", "B"], "links": ["Z-B"], "wavelength": 1, "qDb": """, text, StringComparison.Ordinal);
        Assert.DoesNotContain('\r', text);
    }

    [Fact]
    public void A_file_of_the_first_format_stays_valid()
    {
        Plan plan = PlanFile.Read(FrozenPath);

        Assert.Empty(PlanChecker.Check(plan).Violations);
        Assert.True(JsonFile.Fits("plan", File.ReadAllText(FrozenPath)));
        PlanSummary summary = plan.Summary!;
        Assert.Equal((3, 1, 1, 1.0 / 3), (summary.Requested, summary.Served, summary.Regenerators, summary.NetworkLayerBlocking));
        Link link = plan.Problem.Network.Links[2];
        Assert.Equal((true, "duct 1", 4.5, "G.652"), (link.OneWay, link.Srlgs[0], link.LossDb, link.FibreType));
    }

    [Fact]
    public void Empty_pools_stay_apart_from_no_pools()
    {
        ProblemSettings SettingsAfterReading(ProblemSettings settings) =>
            Read(PlanFile.ToJson(new Plan(new Problem(Build.Network(("A", "B", 1)), [], settings), [], []))).Problem.Settings;
        ProblemSettings reach = new() { Qot = QotModel.Reach, ReachKm = 0.1 + 0.2 };

        Assert.Equal(reach, SettingsAfterReading(reach));
        Assert.Empty(SettingsAfterReading(new() { RegeneratorPools = ImmutableSortedDictionary<string, int>.Empty }).RegeneratorPools!);
    }

    [Fact]
    public void The_smallest_plan_of_the_manual_is_scored()
    {
        CheckResult result = PlanChecker.Check(Read(JsonFile.ExampleIn("plan-file.md")));

        Assert.True(JsonFile.Fits("plan", JsonFile.ExampleIn("plan-file.md")));
        Assert.Empty(result.Violations);
        Assert.Equal(("d1", 1, 2), (result.Plan.Connections[0].Id, result.Plan.Summary!.Regenerators, result.Plan.Summary.Wavelengths));
        Assert.Equal(18.695, result.Plan.Connections[0].Lightpaths[0].QDb);
    }

    [Theory]
    [InlineData("""{"sites": 1, "theirOwn": "x"}""", 0)]
    [InlineData("""{"blockedBy": {"no-disjoint-route": 0}, "wavelengths": 2.0}""", 0)]
    [InlineData("""{"sites": 0}""", 1)]
    [InlineData("""{"cost": 1, "regeneratorsBySite": {"A": 1}}""", 2)]
    public void A_partial_summary_is_checked_as_far_as_it_goes(string summary, int violations)
    {
        JsonNode json = JsonNode.Parse(JsonFile.ExampleIn("plan-file.md"))!;
        (json["summary"], json["theirOwn"]) = (JsonNode.Parse(summary), 1);

        Plan plan = Read(json.ToJsonString());

        Assert.Null(plan.Summary);
        IEnumerable<ViolationKind> found = PlanChecker.Check(plan).Violations.Select(violation => violation.Kind);
        Assert.Equal(Enumerable.Repeat(ViolationKind.Summary, violations), found);
    }

    [Fact]
    public void Editing_any_figure_of_a_summary_fails_the_check()
    {
        string text = PlanFile.ToJson(Sample());
        JsonObject summary = JsonNode.Parse(text)!["summary"]!.AsObject();
        string[] figures = [.. summary.Select(pair => pair.Key).Except(["algorithm", "nonTransparent"])];

        Assert.Equal(14, figures.Length);
        Assert.All(figures, figure =>
        {
            JsonNode json = JsonNode.Parse(text)!;
            JsonNode value = json["summary"]![figure] is JsonObject group ? group[0]! : json["summary"]![figure]!;
            value.ReplaceWith((double)value + 1);
            IEnumerable<Violation> violations = PlanChecker.Check(Read(json.ToJsonString())).Violations;
            Assert.Contains(violations, violation => violation.Message.Contains($"'{figure}", StringComparison.Ordinal));
        });
    }

    [Theory]
    [InlineData("lumehop-plan/1", "lumehop-plan/3", "Update Lumehop.")]
    [InlineData("lumehop-plan/1", "lumehop-plan/2", "if its settings have 'groom'")]
    [InlineData("lumehop-plan/1", "other", "right file")]
    [InlineData("\"wavelength\": 1,", "\"wavelength\": 1.5,", "Give a whole number.")]
    [InlineData("\"wavelength\": 1,", "\"wavelength\": 4294967297,", "smaller whole number")]
    [InlineData("\"wavelength\": 1,", "\"wavelenght\": 1,", "meant to be 'wavelength'")]
    [InlineData("\"working\"", "\"standby\"", "role")]
    [InlineData("\"cause\": \"quality\"", "\"cause\": \"qualty\"", "Did you mean 'quality'?")]
    [InlineData("\"duplex\"", "\"duplx\"", "Did you mean 'duplex'?")]
    [InlineData("\"km\": 300", "\"km\": -300", "length of link 'Z-B'")]
    [InlineData("\"to\": \"B\", \"km\"", "\"to\": \"Q\", \"km\"", "Node 'Q' is not in the network.")]
    [InlineData("\"id\": \"B-C\"", "\"id\": \"Z-B\"", "used twice")]
    [InlineData("\"wavelengths\": 8", "\"wavelengths\": 0", "'wavelengths' must be between")]
    public void A_file_that_is_no_plan_is_refused_at_its_line(string good, string bad, string words)
    {
        string text = File.ReadAllText(FrozenPath);
        int line = text[..text.IndexOf(good, StringComparison.Ordinal)].Count(letter => letter == '\n') + 1;
        string damaged = text.Replace(good, bad, StringComparison.Ordinal);

        InputError error = Assert.Single(Assert.Throws<InputException>(() => Read(damaged)).Errors);

        Assert.Contains(words, error.ToString(), StringComparison.Ordinal);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void No_damaged_value_gives_anything_but_an_input_error_or_a_verdict()
    {
        JsonNode original = JsonNode.Parse(File.ReadAllText(FrozenPath))!;
        int refused = 0;
        for (int place = 1; place < Descendants(original).Count(); place++)
        {
            foreach (string damage in (string[])["null", "\"\"", "-1", "[]"])
            {
                JsonNode json = original.DeepClone();
                Descendants(json).ElementAt(place).ReplaceWith(JsonNode.Parse(damage));
                Exception? fault = Record.Exception(() => PlanFile.ToJson(PlanChecker.Check(Read(json.ToJsonString())).Plan));
                Assert.True(fault is null or InputException, fault?.ToString());
                refused += fault is null ? 0 : 1;
            }
        }

        Assert.True(refused > 100);
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode? node) => node switch
    {
        null => [],
        JsonObject members => members.SelectMany(member => Descendants(member.Value)).Prepend(node),
        JsonArray entries => entries.SelectMany(Descendants).Prepend(node),
        _ => [node],
    };

    private static Plan Read(string json)
    {
        using JsonFile file = new(json);
        return PlanFile.Read(file.Path);
    }

    private static Plan Sample()
    {
        const string Odd = "C \"<東京>\"\\\t";
        Network network = new(
            [new("Zürich") { Position = new GeoPoint(47.37, 8.54) }, new("B"), new(Odd), new("Hut") { Type = NodeType.Ila }],
            [
                new("Z-B", "Zürich", "B", 300),
                new("B-C", "B", Odd, 70.5),
                new("B-Hut", "B", "Hut", 0) { OneWay = true, Srlgs = ["duct 1"], LossDb = 4.5, FibreType = "G.652" },
            ]);
        Problem problem = new(
            network,
            [new("d1", "Zürich", Odd) { Count = 2 }, new("d2", "B", "Zürich") { Gbps = 10 }],
            new() { Wavelengths = 8, Duplex = true, RegeneratorPools = ImmutableSortedDictionary<string, int>.Empty.Add("B", 1) },
            OokSpread.Draw(network, new Equipment { Prices = new Prices { Regenerator = 1.7 } }, seed: 5));
        Lightpath first = new(["Zürich", "B"], [], SlotRange.Wavelength(1));
        Lightpath second = new(["B", Odd], [], SlotRange.Wavelength(3));
        Plan plan = new(
            problem,
            [new("d1/1", "Zürich", Odd, [first, second])],
            [
                new("d1/2", "Zürich", Odd, BlockingCause.Quality, "Add a regenerator."),
                new("d2", "B", "Zürich", BlockingCause.Wavelengths, "Add a channel."),
            ])
        {
            Provenance = new Provenance("ph+search")
            {
                Seed = long.MinValue,
                K = 3,
                Minimize = [Objective.Sites, Objective.Cost],
                NonTransparent = 1,
                Notes = ["A note."],
            },
        };
        return PlanChecker.Check(plan).Plan;
    }
}
