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
        _results = [.. study.Runs.Select(ResultOf)];
        Rows = [.. study.Runs.Select(RowOf)];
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
            "spectrumUnit", "regeneratorsFlattered", "seed", "trafficSeed", "version", "plan", "error",
        ];
        IEnumerable<object?[]> rows = Enumerable.Range(0, Rows.Length).Select(CellsOf);
        AtomicFile.WriteText(Path.Combine(_directory, FileName), CsvText.Write([header, .. rows]));
    }

    /// <summary>A result that was stored without its units takes them from its plan.</summary>
    private RunResult? ResultOf(GridRun run)
    {
        RunResult? result = StudyFolder.ReadResult(_directory, run);
        if (result is not { Channel: null })
            return result;
        try
        {
            return result.WithUnitsOf(PlanFile.Read(Path.Combine(_directory, StudyFolder.PlanName(run))).Problem);
        }
        catch (InputException)
        {
            // The figures stand even if the plan has since been damaged.
            return result;
        }
    }

    private ResultRow RowOf(GridRun run, int index)
    {
        if (_results[index] is not { } result)
        {
            string error = StudyFolder.ReadError(_directory, run) ?? NotFinished;
            return new ResultRow(run.Varied, ImmutableDictionary<string, double>.Empty, error) { Run = index };
        }

        return new ResultRow(run.Varied, result.Figures, Error: null)
        {
            Run = index,
            Plan = StudyFolder.PlanName(run),
            Channel = result.Channel,
            Currency = result.Currency,
        };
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
            row.Channel,
            result is null ? null : HasBlocked(row) ? "yes" : "no",
            result?.Seed,
            result?.TrafficSeed,
            Fingerprints.Version,
            row.Plan,
            row.Error,
        ];
    }

    // As text, a negative seed would be marked like a formula.
    private static object NumberOrText(string value) =>
        long.TryParse(value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) ? number : value;
}
