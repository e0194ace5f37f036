using System.Text.Json;
using System.Text.Json.Nodes;
using Lumehop.Formats;

namespace Lumehop.Tests.Formats;

public class CoherentEquipmentFileTests
{
    private const string Described = """
        {
          "transceivers": [{"name": "T", "minThz": 191.35, "modes": [
            {"name": "M", "gbps": 100, "baudGbd": 31.570000000000004, "spacingGhz": 50, "requiredOsnrDb": 12, "price": 3,
             "pdlPenalties": [[2, 1], [1, 0.5]]}]}],
          "amplifiers": [{"name": "P", "model": "polynomial", "coefficients": [1e-7, 5.5], "nfRippleDb": [0.1, -0.1]}],
          "roadms": [{"boosters": ["P"], "impairments": [{"id": 2, "path": "drop", "osnrDb": 41}]}],
          "lines": [{"link": "A-B", "from": "B", "target": {"value": -18}, "elements": [
            {"uid": "f", "fibre": {"lengthKm": 80, "ownType": {"name": "own", "slopePsPerNm2Km": 0}}},
            {"uid": "j", "fusedLossDb": 0},
            {"uid": "a", "amplifier": {"candidates": ["P"], "gainDb": 17}}]}],
          "nodes": {
            "A": {"hasRoadm": false, "transceiverUid": "trx A"},
            "B": {"roadm": {"boosters": []}, "degreeImpairments": [{"fromLink": "A-B", "impairmentId": 2}]}}
        }
        """;

    [Fact]
    public void Lines_and_nodes_read_back_exactly_and_fit_the_schema()
    {
        CoherentEquipment first = Read(Described);
        string written = EquipmentFile.ToJson(new Equipment { Coherent = first });

        CoherentEquipment second = Read(JsonNode.Parse(written)!["coherent"]!.ToJsonString());

        Assert.Equal(JsonSerializer.Serialize(first), JsonSerializer.Serialize(second));
        Assert.Equal(31.570000000000004, Assert.Single(second.Transceivers).Modes[0].BaudGbd);
        Assert.Equal(0, second.Lines[0].Elements[0].Fibre!.OwnType!.SlopePsPerNm2Km);
        Assert.Empty(second.Nodes["B"].Roadm!.Boosters);
        Assert.Null(second.Nodes["A"].Roadm);
        Assert.True(JsonFile.Fits("equipment", written));
    }

    [Fact]
    public void A_partial_file_changes_only_what_it_names()
    {
        CoherentEquipment usual = new();

        CoherentEquipment read = Read("""
            {"nodes": {"A": {"roadm": {"pdlDb": 1}}}, "roadms": {"default": {"addDropOsnrDb": 33}}, "spans": {"ageingDb": 2},
             "transceivers": {"long-haul": null, "pluggable": {"price": 7, "modes": {"400G-63GBd": {"requiredOsnrDb": 22}}}}}
            """);

        TransceiverPart part = Assert.Single(read.Transceivers);
        Assert.Equal(7, part.Price);
        Assert.Equal([12, 20.5, 17, 21, 22], part.Modes.Select(mode => mode.RequiredOsnrDb));
        Assert.Equal(usual.Spans with { AgeingDb = 2 }, read.Spans);
        Assert.Equal(usual.Roadms[0] with { AddDropOsnrDb = 33, PdlDb = 1 }, read.Nodes["A"].Roadm);
        Assert.Equal((1, 24), (usual.Transceivers[0].Price, usual.Transceivers[0].Modes[^1].RequiredOsnrDb));
    }

    [Theory]
    [InlineData("{\n\"marginDB\": 1}", 2, "Did you mean 'marginDb'?")]
    [InlineData("{\n\"marginDb\": -1}", 2, "'marginDb' must be between 0 and 100.")]
    [InlineData("{\n\"spans\": null}", 2, "Give an object")]
    [InlineData("{\"fibres\": {\n\"SSMf\": {}}}", 2, "Did you mean 'SSMF'?")]
    [InlineData("{\"fibres\": [\n{\"lossDbPerKm\": 0.3}]}", 2, "has no 'name'")]
    [InlineData("{\n\"fibres\": [{\"name\": \"F\"}, {\"name\": \"F\"}]}", 2, "listed twice")]
    [InlineData("{\"amplifiers\": [{\"name\": \"X\", \"model\": \"fixed\"}]}", 1, "needs a noise figure")]
    [InlineData("{\"amplifiers\": [{\"name\": \"X\",\n\"model\": \"fxed\"}]}", 2, "Did you mean 'fixed'?")]
    [InlineData("{\"transceivers\": {\"pluggable\": {\"modes\": {\"400G-63GBd\": {\"cdPenalties\": [\n[1]]}}}}}", 2, "not a pair")]
    [InlineData("{\"lines\": [{\n\"link\": \"A-b\", \"from\": \"A\"}]}", 2, "Did you mean 'A-B'?")]
    [InlineData("{\"nodes\": {\n\"Z\": {}}}", 2, "Node 'Z' is not in the network.")]
    [InlineData("{\"bandMinThz\": 197}", 1, "slots in the band")]
    public void A_fault_is_reported_with_its_line(string json, int line, string words)
    {
        InputError error = Assert.Single(Assert.Throws<InputException>(() => Read(json)).Errors);

        Assert.Equal(line, error.Line);
        Assert.Contains(words, error.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_schema_has_every_key_of_the_model()
    {
        JsonNode definitions = JsonNode.Parse(File.ReadAllText(Repository.File("schemas/equipment.schema.json")))!["$defs"]!;

        // An amplifier's members are of its own type.
        HashSet<Type> compared = [];
        void Compare(Type type, string name)
        {
            if (!compared.Add(type))
                return;
            ImmutableArray<RecordShape.Key> keys = RecordShape.Of(type).Keys;
            Assert.Equal(keys.Select(key => key.Name), definitions[name]!["properties"]!.AsObject().Select(key => key.Key));
            foreach (Type inner in keys.Select(key => key.Type.GenericTypeArguments.LastOrDefault() ?? key.Type))
            {
                if (inner.IsClass && inner != typeof(string) && inner != typeof(PenaltyPoint))
                    Compare(inner, inner == typeof(Line) ? "coherentLine" : JsonNamingPolicy.CamelCase.ConvertName(inner.Name));
            }
        }

        Compare(typeof(CoherentEquipment), "coherent");
    }

    [Fact]
    public void The_long_haul_modes_follow_the_formula_in_the_manual()
    {
        foreach (TransceiverMode mode in new CoherentEquipment().Transceivers.Single(part => part.Name == "long-haul").Modes)
        {
            double snr = Math.Pow(10, 0.4) * (Math.Pow(2, mode.Gbps / (2 * mode.BaudGbd)) - 1);
            Assert.Equal(10 * Math.Log10(mode.BaudGbd / 12.5 / ((1 / snr) - 0.01)), mode.RequiredOsnrDb, tolerance: 0.05);
        }
    }

    private static CoherentEquipment Read(string coherent)
    {
        using JsonFile file = new($"{{\"coherent\": {coherent}}}");
        return EquipmentFile.Read(file.Path, Build.Network(("A", "B", 80))).Coherent;
    }
}
