namespace Lumehop.Workbench.Scenarios;

/// <summary>A case that comes with the tool.</summary>
internal sealed record Example(string Id, string Name, string Description)
{
    public static ImmutableArray<Example> All { get; } =
    [
        new("carrier", "National carrier", "A French backbone in a carrier's own workbook: 36 sites, 256 services, prices in euros.")
        {
            Files = [("network", "network.xlsx"), ("equipment", "equipment.json"), (null, "forecast.csv"), (null, "candidates.csv")],
            Options = [("unprotectable", "best-effort")],
        },
        new("conus", "CONUS", "75 cities across the United States, with 300 coherent demands of 100G to 400G.")
        {
            Files = [("network", "links.csv"), ("nodes", "nodes.csv"), ("traffic", "traffic-300-mixed.csv")],
        },
        new("geant", "GÉANT", "34 European cities and 826 wavelengths of on-off keying, as in the 2009 paper.")
        {
            Files = [("network", "links.csv"), ("nodes", "nodes.csv"), ("traffic", "traffic.csv")],
            Options = [("wavelengths", "100")],
        },
    ];

    private (string? Option, string Name)[] Files { get; init; } = [];

    private (string Name, string Value)[] Options { get; init; } = [];

    public static Example Find(string id) => All.FirstOrDefault(example => example.Id == id) ?? throw Refusal.NotFound("example", id);

    public InputSet AddTo(InputSet inputs)
    {
        foreach ((string? option, string name) in Files)
        {
            using Stream stream = typeof(Example).Assembly.GetManifestResourceStream($"{Id}/{name}")!;
            inputs = inputs.WithFile(name, InputFile.ReadBytes(stream, name), option);
        }

        return Options.Aggregate(inputs, (earlier, option) => earlier.With(option.Name, option.Value));
    }
}
