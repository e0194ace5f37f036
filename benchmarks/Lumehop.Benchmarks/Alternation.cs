namespace Lumehop.Benchmarks;

/// <summary>Times programs in turn, so that a slow spell skews no ratio. The ratios are to the first.</summary>
internal static class Alternation
{
    public static void Print(IReadOnlyList<(string Name, Func<double> Seconds)> runners, int rounds)
    {
        IEnumerable<string> ratioHeadings = runners.Skip(1).Select(runner => $"{runner.Name} over {runners[0].Name}");
        MarkdownTable table = new(Console.Out, ["Round", .. runners.Select(runner => $"{runner.Name}, s"), .. ratioHeadings]);
        List<double[]> rows = [];
        for (int round = 0; round < rounds; round++)
        {
            // Each goes first in turn, since a run leaves the caches warm or cold for the next.
            double[] seconds = new double[runners.Count];
            foreach (int runner in Enumerable.Range(round, runners.Count).Select(turn => turn % runners.Count))
                seconds[runner] = runners[runner].Seconds();
            rows.Add([.. seconds, .. seconds.Skip(1).Select(other => other / seconds[0])]);
            table.Row([round + 1, .. rows[^1].Select(Cell)]);
        }

        IEnumerable<double> medians = Enumerable.Range(0, rows[0].Length).Select(column => Median(rows.Select(row => row[column])));
        table.Row(["Median", .. medians.Select(Cell)]);
    }

    private static string Cell(double figure) => MarkdownTable.Number(figure, "0.00");

    private static double Median(IEnumerable<double> figures)
    {
        double[] sorted = [.. figures.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
