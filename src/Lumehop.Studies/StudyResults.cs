using System.Globalization;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Studies.Grid;

namespace Lumehop.Studies;

/// <summary>The outcomes that a study's folder holds now, in the order of the grid.</summary>
internal sealed class StudyResults
{
    public const string FileName = "results.csv";
    public const string NotFinished = "The run has not finished. Run the study again.";

    private readonly Study _study;
    private readonly string _directory;
    private readonly RunResult?[] _results;

    public StudyResults(Study study, string directory)
    {
        (_study, _directory) = (study, directory);
        _results = [.. study.Runs.Select(run => StudyFolder.ReadResult(directory, run))];
        Rows = [.. study.Runs.Zip(_results, (run, result) => result is null
            ? new ResultRow(run.Varied, ImmutableDictionary<string, double>.Empty, StudyFolder.ReadError(directory, run) ?? NotFinished)
            : new ResultRow(run.Varied, result.Figures, Error: null))];
    }

    public ImmutableArray<ResultRow> Rows { get; }

    public static bool HasBlocked(ResultRow row) => row.Figures.GetValueOrDefault("blocked") > 0;

    public void WriteTable()
    {
        string[] header =
        [
            "run",
            .. _study.File.VariedNames.Select(name => $"option.{name}"),
            "algorithm",
            .. RunResult.FigureNames,
            "regeneratorsFlattered", "seed", "trafficSeed", "version", "plan", "error",
        ];
        IEnumerable<object?[]> rows = Enumerable.Range(0, Rows.Length).Select(CellsOf);
        AtomicFile.WriteText(Path.Combine(_directory, FileName), CsvText.Write([header, .. rows]));
    }

    private object?[] CellsOf(int index)
    {
        (ResultRow row, RunResult? result) = (Rows[index], _results[index]);
        return
        [
            index,
            .. _study.File.VariedNames.Select(name => NumberOrText(row.Options[name])),
            result?.Algorithm,
            .. RunResult.FigureNames.Select(object? (name) => row.Figures.TryGetValue(name, out double figure) ? figure : null),
            result is null ? null : HasBlocked(row) ? "yes" : "no",
            result?.Seed,
            result?.TrafficSeed,
            Fingerprints.Version,
            result is null ? null : StudyFolder.PlanName(_study.Runs[index]),
            row.Error,
        ];
    }

    // As text, a negative seed would be marked like a formula.
    private static object NumberOrText(string value) =>
        long.TryParse(value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) ? number : value;
}
