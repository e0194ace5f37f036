namespace Lumehop.Benchmarks.Joint;

/// <summary>An operator's ordinary cases, as whole processes: fairly full or protected, and mostly long-haul.</summary>
internal static class OperatorTable
{
    private const int Seeds = 3;

    private static readonly string[] Networks = ["germany50", "cost266", "janos-us", "nobel-eu", "conus"];

    /// <param name="baseline">The executable of another build. It runs in turn with this one, on the first seed.</param>
    public static void Print(Runner runner, string data, string? baseline)
    {
        MarkdownTable table = Cells.Table(
            $"Operator cases",
            "Case", "Blocked", $"Cost, {Seeds} seeds", "Bound", "Mean gap", "Seconds",
            "Baseline's cost (bound)", "Time over the baseline's");
        List<(double Gap, double Seconds, double Baseline)> all = [];
        foreach ((string network, string traffic) in Networks.SelectMany(name => new[] { (name, "plain"), (name, "protected") }))
        {
            string folder = Path.Combine(data, "operator", network);
            string[] files = ["--network", Path.Combine(folder, "links.csv"), "--traffic", Path.Combine(folder, $"{traffic}.csv")];
            string[] options = traffic == "protected" ? [.. files, "--protect", "link"] : files;
            Run? other = baseline is null ? null : ToolProcess.Plan(options, baseline);

            // Version 0.1.0 knows only this convention, and so has no such option.
            string[] own = [.. options, "--nli-power", "signal"];
            Run[] runs = [.. Enumerable.Range(0, Seeds).Select(seed => (runner with { Seed = runner.Seed + seed }).Tool(own))];
            double gap = runs.Average(run => run.Summary.Cost / run.Bounds.Cost!.Value) - 1;
            all.Add((gap, runs[0].Seconds, other?.Seconds ?? double.NaN));
            table.Row(
                $"{network} {traffic}",
                runs.Sum(run => run.Summary.Blocked),
                string.Join(", ", runs.Select(run => MarkdownTable.Number(run.Summary.Cost, "0.0"))),
                MarkdownTable.Number(runs[0].Bounds.Cost!.Value, "0.0"),
                MarkdownTable.Number(gap, "0.0%"),
                MarkdownTable.Number(runs[0].Seconds, "0.0"),
                other is null ? "" : FormattableString.Invariant($"{other.Summary.Cost:0.0} ({other.Bounds.Cost:0.0})"),
                other is null ? "" : MarkdownTable.Number(runs[0].Seconds / other.Seconds, "0.00"));
        }

        double seconds = all.Sum(row => row.Seconds);
        string ratio = baseline is null ? "" : MarkdownTable.Number(seconds / all.Sum(row => row.Baseline), "0.00");
        string meanGap = MarkdownTable.Number(all.Average(row => row.Gap), "0.0%");
        table.Row("All", "", "", "", meanGap, MarkdownTable.Number(seconds, "0.0"), "", ratio);
    }
}
