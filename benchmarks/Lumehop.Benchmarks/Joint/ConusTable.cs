namespace Lumehop.Benchmarks.Joint;

/// <summary>The coherent cases, as whole processes.</summary>
internal static class ConusTable
{
    private const string Folder = "examples/conus";

    public static void Print(Runner runner, string data)
    {
        MarkdownTable table = Cells.Table(
            $"CONUS on the flexible grid, no options, whole process; wavelengths are slots",
            ["Traffic", .. Cells.FigureHeadings, "Cost (bound)", "Peak MB"]);

        string examples = Path.Combine(data, "gnpy", "examples");
        Run requests = runner.Tool(
            "--network", Path.Combine(examples, "CORONET_CONUS_Topology.json"),
            "--equipment", Path.Combine(examples, "eqpt_config.json"),
            "--traffic", Path.Combine(Folder, "services-500x100g.json"));
        table.Row(["500 × 100G, GNPy's files", .. requests.Figures, Cost(requests), Cells.Megabytes(requests)]);

        Run mixed = runner.Tool("--network", Path.Combine(Folder, "links.csv"), "--traffic", Path.Combine(Folder, "traffic-300-mixed.csv"));
        table.Row(["300 mixed, built-in equipment", .. mixed.Figures, Cost(mixed), Cells.Megabytes(mixed)]);
    }

    private static string Cost(Run run) => FormattableString.Invariant($"{run.Summary.Cost:0} ({run.Bounds.Cost:0})");
}
