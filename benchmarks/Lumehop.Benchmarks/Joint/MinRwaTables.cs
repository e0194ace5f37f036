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
            $"min-RWA set W, whole process",
            "Instance", "Requests", "Blocked", "Optimum", "Wavelengths (bound)", "Seconds", "Peak MB");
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
                Cells.Megabytes(run));
        }
    }

    public void SetsYAndZ()
    {
        MarkdownTable table = Cells.Table(
            $"min-RWA sets Y and Z, {2 * runner.Seconds} s a run",
            "Instance", "Requests", "Blocked", "Best known", "Wavelengths (bound)", "Over best known", "Seconds");
        List<double> excesses = [];
        foreach (Instance instance in Instances("Y").Concat(Instances("Z")))
        {
            ProblemInputs inputs = new() { NetworkFile = instance.Network, TrafficFile = instance.Traffic };
            LoadedProblem loaded = ProblemLoader.Load(inputs);
            Run run = runner.Timed(loaded.Problem, loaded.Minimize, timesTheLimit: 2);
            excesses.Add(((double)run.Summary.Wavelengths / instance.BestKnown) - 1);
            table.Row(
                instance.Name,
                run.Summary.Requested,
                run.Summary.Blocked,
                instance.BestKnown,
                Cells.Bounded(run.Summary.Wavelengths, run.Bounds.Wavelengths),
                MarkdownTable.Number(excesses[^1], "0.0%"),
                MarkdownTable.Number(run.Seconds, "0.0"));
        }

        table.Row(Invariant($"Mean of {excesses.Count}"), "", "", "", "", MarkdownTable.Number(excesses.Average(), "0.00%"), "");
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
