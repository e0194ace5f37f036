using Lumehop.Formats;

namespace Lumehop.Tests.Formats;

public sealed class CatalogueWorkbookTests
{
    private const string Modes = "part|mode|gbps|baud_gbd|spacing_ghz|required_osnr_db\nM|m|200|34|50|19";

    [Fact]
    public void The_example_is_the_same_as_a_workbook_and_as_JSON()
    {
        static string Whole(string name) => EquipmentFile.ToJson(EquipmentFile.Read(Repository.File($"examples/catalogue/{name}")));

        Assert.Equal(Whole("catalogue.json"), Whole("catalogue.xlsx"));
    }

    [Fact]
    public void A_plan_is_made_with_a_workbook()
    {
        using Workspace files = new();
        (string links, string plan) = (files.Write("ab.csv", "from,to,km\nA,B,80\n"), files.PathOf("plan.json"));
        string traffic = files.Write("services.csv", "from,to,count,rate\nA,B,12,10GE\n");
        string catalogue = Repository.File("examples/catalogue/catalogue.xlsx");

        Tool.Run("plan", "--network", links, "--traffic", traffic, "--equipment", catalogue, "--out", plan);

        Assert.Contains("A,MXP-200,EX-MXP-200,2,9000,EUR,18000,4,360,", OrderOf(plan, files.PathOf("order.csv")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("part|kind|price|client_port\nM|transceiver|1|10 x 10GE", "[Parts]:1: Column 'client_port' is not known")]
    [InlineData("part|kind|price|client_ports\nM|transceiver|1|10GE", "[Parts]:2: '10GE' in column 'client_ports' is not a list")]
    [InlineData("part|kind|price|client_ports\nM|transceiver|1|2 x 10XE", "[Parts]:2: '10XE' is not a client type")]
    [InlineData("part|kind|price\nM|transceiver|1\nS|rack|1", "[Parts]:3: 'rack' in column 'kind' is not a kind")]
    [InlineData("part|kind|price\nM|transceiver|1\nS|shelf|1", "Part 'S' needs a capacity")]
    [InlineData("part|kind|price\nM|transceiver|1\nN|transceiver|1", "Transceiver 'N' has no mode")]
    [InlineData("part|kind|price\nN|transceiver|1", "[Modes]:2: 'M' in column 'part' is not a transceiver")]
    public void A_fault_is_named_with_its_place(string parts, string expected)
    {
        using MemoryStream workbook = new(Xlsx.Of(("Parts", parts), ("Modes", Modes)));

        InputException error = Assert.Throws<InputException>(() => EquipmentFile.Read(workbook, "parts.xlsx"));

        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    private static string OrderOf(string plan, string path)
    {
        Tool.Run("bom", plan, "--order", "--out", path);
        return File.ReadAllText(path);
    }
}
