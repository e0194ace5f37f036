namespace Lumehop.Benchmarks.Joint;

/// <summary>A thousand small services, without hubs and with them, as whole processes.</summary>
internal static class GroomingTable
{
    private static readonly string[] Networks = ["germany50", "nobel-eu"];

    public static void Print(Runner runner, string data)
    {
        MarkdownTable table = Cells.Table(
            $"Grooming", "Network", "Blocked", "Cost without hubs", "Cost", "Bound", "Sites", "Seconds", "Peak MB");
        foreach (string network in Networks)
        {
            string folder = Path.Combine(data, "operator", network);
            string[] files = ["--network", Path.Combine(folder, "links.csv"), "--traffic", Path.Combine(folder, "small-services.csv")];
            Run plain = runner.Tool([.. files, "--nli-power", "signal"]);
            Run groomed = runner.Tool([.. files, "--nli-power", "signal", "--groom"]);
            table.Row(
                network,
                groomed.Summary.Blocked,
                MarkdownTable.Number(plain.Summary.Cost, "0.0"),
                MarkdownTable.Number(groomed.Summary.Cost, "0.0"),
                MarkdownTable.Number(groomed.Bounds.Cost ?? double.NaN, "0.0"),
                groomed.Summary.Sites,
                MarkdownTable.Number(groomed.Seconds, "0.0"),
                Cells.Megabytes(groomed));
        }
    }
}
