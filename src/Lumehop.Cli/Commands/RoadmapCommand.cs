using System.CommandLine;
using Lumehop.Checking;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Report;

namespace Lumehop.Cli.Commands;

internal sealed class RoadmapCommand : Command
{
    private const string Purpose = "Plan traffic that has a 'year' column year by year, with later years in view. "
        + "--time-limit is for the whole roadmap, and --iterations for each run.";
    private const string DeclinePurpose = "The share by which every price falls in a year: 0.1 is 10%. Default: 0.";

    private static readonly ValueSyntax Share = ValueSyntax.NotNegative("X", most: 1);

    private readonly ProblemOptions _problem = new();
    private readonly PlannerOptions _planner = new();
    private readonly Option<double?> _decline = OptionFactory.Parsed<double?>("--price-decline", DeclinePurpose, Share with
    {
        Expected = "a share from 0 to under 1, such as 0.1 for 10%",
        Parse = text => Share.Parse(text) is double share and < 1 ? share : null,
    });

    private readonly Option<string?> _out = OptionFactory.File("--out", "The folder for each year's plan, years.csv and roadmap.html.");
    private readonly Option<bool> _quiet = OptionFactory.Flag("--quiet", "Show no progress.");
    private readonly Option<bool> _verbose = OptionFactory.Flag("--verbose", "Log every stage of every run, with its time.");

    public RoadmapCommand(Terminal terminal, CancellationToken interrupt)
        : base("roadmap", Purpose)
    {
        (_problem.Network.Required, _out.Required, _out.HelpName) = (false, true, "DIR");
        foreach (Option option in _problem.All.Concat(_planner.All).Concat([_decline, _out, _quiet, _verbose]))
            Add(option);
        SetAction(parsed => Run(parsed, terminal, interrupt));
    }

    private static IEnumerable<string> PathsOf(IEnumerable<int> years, string folder) =>
        years.Select(RoadmapFolder.PlanName).Concat([RoadmapFolder.Table, RoadmapFolder.Page]).Select(name => Path.Combine(folder, name));

    /// <summary>Plans that an earlier run left in the folder could be taken for this run's.</summary>
    private static IEnumerable<InputError> StrayPlans(Roadmap roadmap, string folder, IEnumerable<string> inputs)
    {
        string[] known = [.. PathsOf(roadmap.Years.Select(year => year.Year), folder), .. inputs.Where(File.Exists)];
        return Directory.GetFiles(folder, "*.json")
            .Where(file => Path.GetFileNameWithoutExtension(file).All(char.IsAsciiDigit))
            .Where(file => !Array.Exists(known, other => AtomicFile.IsSameFile(file, other)))
            .Order(StringComparer.Ordinal)
            .Select(file => new InputError(file, Line: null, "This plan is no part of the new roadmap.", "Move or delete it."));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupt)
    {
        if (parsed.GetValue(_quiet) && parsed.GetValue(_verbose))
            throw new ModelException("--quiet and --verbose contradict each other. Give one of them.");
        PlanOptions planning = _planner.Read(parsed);
        ProblemInputs inputs = _problem.Read(parsed, planning);
        LoadedProblem loaded = ProblemLoader.Load(inputs, source => source.RequireTraffic());
        RoadmapOptions options = new() { Planning = loaded.WithDefaults(planning), PriceDecline = parsed.GetValue(_decline) ?? 0 };
        terminal.Warn(_planner.Warnings(parsed, planning).Concat(loaded.Warnings));
        ImmutableArray<int> years = RoadmapPlanner.Accepted(loaded.Problem, options).Years;
        string folder = parsed.GetValue(_out) ?? "";
        RoadmapFolder.Create(folder);
        OutputFile.RequireUsable(PathsOf(years, folder), inputs.Files);

        using CtrlC ctrlC = new(interrupt);
        Roadmap Solve(IProgress<PlanProgress>? progress) =>
            RoadmapPlanner.Solve(loaded.Problem, options with { Planning = options.Planning with { Progress = progress } }, ctrlC.Token);

        Roadmap roadmap = parsed.GetValue(_quiet) ? Solve(progress: null)
            : parsed.GetValue(_verbose) ? ProgressDisplay.Verbose(terminal, loaded.Problem.Grid.Unit, Solve)
            : ProgressDisplay.While(terminal, loaded.Problem.Grid.Unit, Solve);
        bool interrupted = ctrlC.Token.IsCancellationRequested;
        RoadmapFolder.Write(roadmap, folder);

        terminal.Warn(roadmap.Years.SelectMany(year => PlanChecker.Check(year.Plan).Warnings).DistinctBy(warning => warning.Message));
        terminal.Warn(StrayPlans(roadmap, folder, inputs.Files));
        RoadmapView.Show(terminal, roadmap, loaded.Defaults);
        terminal.Line();
        terminal.Line($"Each year's plan was checked, and written to {folder} with {RoadmapFolder.Table} and {RoadmapFolder.Page}");
        if (!interrupted)
            return roadmap.ServesAll ? ExitCode.Done : ExitCode.Blocked;
        terminal.Tell("Interrupted: this is the best roadmap so far.");
        return ExitCode.Interrupted;
    }
}
