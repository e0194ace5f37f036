using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lumehop.Formats;

namespace Lumehop.Tests.Formats;

public class EquipmentFileTests
{
    private static readonly JsonNode Definitions = Schema("equipment")["$defs"]!;

    [Fact]
    public void The_example_is_the_built_in_equipment_and_fits_the_schema()
    {
        string example = File.ReadAllText(Repository.File("examples/equipment.json"));

        Assert.Equal(example, EquipmentFile.ToJson(new Equipment()));
        Assert.Equal(example, EquipmentFile.ToJson(Read("{}")));
        Assert.True(JsonFile.Fits("equipment", example));
        Assert.False(JsonFile.Fits("equipment", """{"ook": {"line": {"typo": 1}}}"""));
    }

    [Fact]
    public void An_override_starts_from_the_files_own_values_wherever_they_stand()
    {
        OokEquipment ook = Read("""
            {"ook": {
              "links": {"L": {"noiseFigureDb": 7}}, "nodes": {"N": {"lossDb": 9}},
              "line": {"smfLaunchDbm": 1}, "node": {"crosstalkDb": -40}}}
            """).Ook;

        Assert.Equal((7, 1, 6), (ook.LineOf("L").NoiseFigureDb, ook.LineOf("L").SmfLaunchDbm, ook.Line.NoiseFigureDb));
        Assert.Equal(new OokNode { LossDb = 9, CrosstalkDb = -40 }, ook.NodeOf("N"));
    }

    [Fact]
    public void The_example_in_the_manual_means_what_it_says() =>
        Assert.Equal(0.22, Read(JsonFile.ExampleIn("equipment.md")).Ook.Links["A-B"].SmfLossDbPerKm);

    [Theory]
    [InlineData("signal", typeof(OokSignal))]
    [InlineData("line", typeof(OokLine))]
    [InlineData("node", typeof(OokNode))]
    [InlineData("prices", typeof(Prices))]
    public void The_model_the_file_and_both_schemas_agree_on_each_key(string section, Type type)
    {
        JsonObject keys = Definitions[section]!["properties"]!.AsObject();
        IEnumerable<string> properties = type.GetProperties().Select(property => JsonNamingPolicy.CamelCase.ConvertName(property.Name));
        Assert.Equal(properties.Order(StringComparer.Ordinal), keys.Select(key => key.Key).Order(StringComparer.Ordinal));
        Assert.True(JsonNode.DeepEquals(Definitions[section], Schema("plan")["$defs"]![section]));
        foreach ((string key, JsonNode? rule) in keys.Where(entry => entry.Key != "currency"))
        {
            bool isList = rule!["items"] is not null;
            JsonNode Value(double number) => isList ? new JsonArray(number) : JsonValue.Create(number);
            JsonNode? ValueIn(JsonNode root) => (root[section] ?? root["ook"]![section])![key];
            JsonNode? Written(Equipment equipment) => ValueIn(JsonNode.Parse(EquipmentFile.ToJson(equipment))!);
            Equipment With(double number) => Read(Nest(section, $"{{\"{key}\": {Value(number).ToJsonString()}}}"));
            (double least, double most) = ((double)(rule["items"] ?? rule)["minimum"]!, (double)(rule["items"] ?? rule)["maximum"]!);
            double allowed = key == "electricalBandwidthGhz" ? least : most;

            // The price of grooming is left out while it is the built-in one.
            JsonNode? usual = key == "hubPerGbps" ? Written(new Equipment()) ?? Value(new Prices().HubPerGbps) : Written(new Equipment());
            Assert.True(JsonNode.DeepEquals(rule["default"], usual), key);
            Assert.True(JsonNode.DeepEquals(Value(allowed), Written(With(allowed))), key);
            Assert.Throws<InputException>(() => With(most + 1));
            Assert.Throws<InputException>(() => With(least - 0.001));
        }
    }

    [Theory]
    [InlineData("```json\n{}\n```", 1, "code fence")]
    [InlineData("{\n\"price\": {}}", 2, "Did you mean 'prices'?")]
    [InlineData("{\"ook\": {\"line\": {\n\n\"noiseFigureDB\": 5}}}", 3, "Did you mean 'noiseFigureDb'?")]
    [InlineData("{\"ook\": {\"node\": {\"colour\": 5}}}", 1, "Use one of: lossDb")]
    [InlineData("{\"prices\": {\"site\": 1,\r\n\"site\": 2}}", 2, "also on line 1")]
    [InlineData("{\"prices\": {\n\"site\": \"10\"}}", 2, "'site' is \"10\". Give a finite number.")]
    [InlineData("{\"prices\": {\"site\": null}}", 1, "finite number")]
    [InlineData("{\"prices\": {\"site\": 1e999}}", 1, "finite number")]
    [InlineData("{\"prices\": {\"site\": NaN}}", 1, "not valid JSON")]
    [InlineData("{\"ook\": {\"links\": {\"A-B\": {\n\"noiseFigureDb\": 99}}}}", 2, "'noiseFigureDb' must be between -10 and 50.")]
    [InlineData("{\"ook\": {\n\"signal\": {\"opticalBandwidthGhz\": 5}}}", 2, "at least the electrical")]
    [InlineData("{\"ook\": {\"links\": {\n\"A-b\": {}}}}", 2, "Did you mean 'A-B'?")]
    [InlineData("{\"ook\": {\"nodes\": {\n\"Z\": {}}}}", 2, "Node 'Z' is not in the network.")]
    [InlineData("{\"ook\": {\"nodes\": {\n\"\\ud800\": {}}}}", 2, "half a character")]
    [InlineData("[]", 1, "The file is a list.")]
    [InlineData("{\n\"ook\": {\n", 3, "not valid JSON")]
    [InlineData(" \n", null, "empty")]
    public void A_fault_is_reported_with_its_line_and_a_cure(string json, int? line, string words)
    {
        using JsonFile file = new(json);
        Network network = Build.Network(("A", "B", 1));

        InputError error = Assert.Single(Assert.Throws<InputException>(() => EquipmentFile.Read(file.Path, network)).Errors);

        Assert.Equal((file.Path, line), (error.File, error.Line));
        Assert.Contains(words, error.ToString(), StringComparison.Ordinal);
        Assert.NotEmpty(error.Cure);
    }

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains("depth", Assert.Throws<InputException>(() => Read(new string('[', 1_000_000))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Byte_order_marks_comments_and_trailing_commas_are_accepted(string encoding)
    {
        const string Text = "// mine\n{\"ook\": {\"nodes\": {\"Łódź\": {\"lossDb\": 3, /* low */},},},}";
        using JsonFile file = new(Text, Encoding.GetEncoding(encoding));

        Assert.Equal(3, EquipmentFile.Read(file.Path).Ook.NodeOf("Łódź").LossDb);
    }

    private static JsonNode Schema(string name) => JsonNode.Parse(File.ReadAllText(Repository.File($"schemas/{name}.schema.json")))!;

    private static string Nest(string section, string json) =>
        section == "prices" ? $"{{\"prices\": {json}}}" : $"{{\"ook\": {{\"{section}\": {json}}}}}";

    private static Equipment Read(string json)
    {
        using JsonFile file = new(json);
        return EquipmentFile.Read(file.Path);
    }
}
