using System.Globalization;
using Lumehop.Formats.Tables;
using static System.FormattableString;

namespace Lumehop.Benchmarks.Joint;

/// <param name="folder">It holds best-known.csv, and the files that this names.</param>
internal sealed class MinRwaTables(Runner runner, string folder)
{
    public void SetW()
    {
        MarkdownTable table = Cells.Table(
            $"min-RWA set W, whole process. Target: the optimum, proved, within 2 s", "Instance", "Requests", "Blocked", "Optimum", "Wavelengths (bound)", "Seconds", "Peak MB", "Met");
        foreach (Instance instance in Instances("W"))
        {
            Run run = runner.Tool("--network", instance.Network, "--traffic", instance.Traffic);
            table.Row(
                instance.Name,
                run.Summary.Requested,
                run.Summary.Blocked,
                instance.BestKnown,
                Cells.Bounded(run.Summary.Wavelengths, run.Bounds.Wavelengths),
                MarkdownTable.Number(run.Seconds, "0.00"),
                Cells.Megabytes(run),
                Cells.Met(run is { ServesAll: true, Seconds: <= 2 } && run.Summary.Wavelengths == instance.BestKnown && run.Bounds.Wavelengths == instance.BestKnown));
        }
    }

    public void SetsYAndZ()
    {
        MarkdownTable table = Cells.Table(
            $"min-RWA sets Y and Z, {2 * runner.Seconds} s a run", "Instance", "Requests", "Blocked", "Best known", "Wavelengths (bound)", "Over best known", "Seconds", "Target", "Met");
        List<(double Over, bool ServesAll)> results = [];
        foreach (Instance instance in Instances("Y").Concat(Instances("Z")))
        {
            LoadedProblem loaded = ProblemLoader.Load(new ProblemInputs { NetworkFile = instance.Network, TrafficFile = instance.Traffic });
            Run run = runner.Timed(loaded.Problem, loaded.Minimize, timesTheLimit: 2);
            int most = instance.BestKnown + Math.Max(1, instance.BestKnown * 5 / 100);
            results.Add((((double)run.Summary.Wavelengths / instance.BestKnown) - 1, run.ServesAll));
            table.Row(
                instance.Name,
                run.Summary.Requested,
                run.Summary.Blocked,
                instance.BestKnown,
                Cells.Bounded(run.Summary.Wavelengths, run.Bounds.Wavelengths),
                MarkdownTable.Number(results[^1].Over, "0.0%"),
                MarkdownTable.Number(run.Seconds, "0.0"),
                Invariant($"at most {most}"),
                Cells.Met(run.ServesAll && run.Summary.Wavelengths <= most));
        }

        double mean = results.Average(result => result.Over);
        table.Row(Invariant($"Mean of {results.Count}"), "", "", "", "", MarkdownTable.Number(mean, "0.00%"), "", "at most 2%", Cells.Met(mean <= 0.02 && results.All(result => result.ServesAll)));
    }

    private IEnumerable<Instance> Instances(string set)
    {
        string file = Path.Combine(folder, "best-known.csv");
        if (!File.Exists(file))
            throw new ModelException($"{file} is missing. Check --data.");
        IReadOnlyList<GridRow> rows = CsvGrid.Parse(file, File.ReadAllText(file)).Rows;
        string Cell(GridRow row, string column) => row[Array.IndexOf(rows[0].Cells, column)];

        return rows.Skip(1).Where(row => Path.GetDirectoryName(Cell(row, "network_file")) == set).Select(row => new Instance(
            Cell(row, "instance"),
            Path.Combine(folder, Cell(row, "network_file")),
            Path.Combine(folder, Cell(row, "traffic_file")),
            int.Parse(Cell(row, "best_known"), CultureInfo.InvariantCulture)));
    }

    private sealed record Instance(string Name, string Network, string Traffic, int BestKnown);
}
