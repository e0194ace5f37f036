using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Studies.External;

namespace Lumehop.Studies.Grid;

/// <summary>Expands a study file into its runs, and refuses it if any of them could not start.</summary>
internal sealed class StudyLoader
{
    private readonly StudyFile _file;
    private readonly IPlanOptionParser _parser;
    private readonly List<InputError> _warnings = [];

    private StudyLoader(StudyFile file, IPlanOptionParser parser) => (_file, _parser) = (file, parser);

    /// <exception cref="InputException">The file, an input or a combination of options cannot be used.</exception>
    public static Study Load(string path, IPlanOptionParser parser)
    {
        StudyFile file = new StudyFileReader(path, parser).Read();
        return new StudyLoader(file, parser).Load();
    }

    private Study Load()
    {
        Fingerprints fingerprints = new(_parser);
        Point[] points = [.. _file.Combinations.Select(varied => PointAt(varied, fingerprints))];
        foreach (IGrouping<ProblemInputs, Point> sharing in points.GroupBy(point => point.Inputs))
        {
            Point first = sharing.First();
            LoadedProblem LoadInputs() => ProblemLoader.Load(sharing.Key, source => source.RequireTraffic());
            LoadedProblem loaded = LocatingErrors(first.Run, first.Settings, LoadInputs);
            _warnings.AddRange(loaded.Warnings);
            foreach (Point point in sharing)
                LocatingErrors(point.Run, point.Settings, () => Planner.Accepted(loaded.Problem, loaded.WithDefaults(point.Options)));
        }

        WarnOfUnusedOptions(points);
        return new Study(_file, [.. points.Select(point => point.Run)], fingerprints.Files, [.. _warnings.Distinct()]);
    }

    private void WarnOfUnusedOptions(Point[] points)
    {
        HashSet<string> used = [GridRun.AlgorithmOption, .. points.SelectMany(point => point.Run.Options.Keys)];
        IEnumerable<Setting> settings = _file.Base.Concat(_file.Vary.SelectMany(values => values));
        foreach (Setting setting in settings.Where(setting => setting.IsGiven && !used.Contains(setting.Name)))
        {
            string cause = $"No algorithm of this study takes '{setting.Name}'.";
            _warnings.Add(new InputError(_file.Path, setting.Line, cause, "Remove it, or change 'algorithm'."));
        }
    }

    private static string[] OptionsNotTaken(string algorithm, ExternalCommand? command)
    {
        if (command is not null)
            return [GridRun.AlgorithmOption, "minimize", "rwa", "k", "iterations"];
        return algorithm.Equals(PlanOptions.Joint, StringComparison.OrdinalIgnoreCase) ? ["rwa", "k"] : ["minimize"];
    }

    private Point PointAt(ImmutableArray<Setting> varied, Fingerprints fingerprints)
    {
        Setting[] settings = [.. _file.Base.Concat(varied).Where(setting => setting.IsGiven)];
        string algorithm = Array.Find(settings, setting => setting.Name == GridRun.AlgorithmOption)?.Value ?? PlanOptions.Joint;
        ExternalCommand? command = _file.Commands.GetValueOrDefault(algorithm);
        string[] notTaken = OptionsNotTaken(algorithm, command);
        GridRun run = new(
            varied.ToDictionary(setting => setting.Name, setting => setting.Label),
            settings.Where(setting => !notTaken.Contains(setting.Name)).ToDictionary(setting => setting.Name, setting => setting.Value),
            command);
        if (!run.Options.ContainsKey("network") && !run.Options.ContainsKey("existing"))
            throw new InputException(_file.Path, line: null, "A run has no 'network'.", "Add one to 'base'.");
        return LocatingErrors(run, settings, () =>
        {
            (ProblemInputs inputs, PlanOptions options) = _parser.Parse(run.Options);
            return new Point(run with { Fingerprint = fingerprints.Of(run, inputs) }, settings, inputs, options);
        });
    }

    /// <summary>Moves an error about an option to that option's line in the study file, and says which run met it.</summary>
    private T LocatingErrors<T>(GridRun run, Setting[] settings, Func<T> step)
    {
        string where = run.Varied.Count == 0 ? "" : $"With {run.Describe()}: ";
        int? LineOf(string name) => Array.Find(settings, setting => setting.Name == name)?.Line;
        try
        {
            return step();
        }
        catch (InputException fault)
        {
            throw new InputException(fault.Errors.Select(error => error.File.StartsWith("--", StringComparison.Ordinal)
                ? new InputError(_file.Path, LineOf(error.File[2..]), $"{where}'{error.File[2..]}': {error.Cause}", error.Cure)
                : error with { Cause = where + error.Cause }));
        }
        catch (ModelException fault)
        {
            throw new InputException(_file.Path, LineOf(GridRun.AlgorithmOption), where + fault.Message, "");
        }
    }

    private sealed record Point(GridRun Run, Setting[] Settings, ProblemInputs Inputs, PlanOptions Options);
}
