using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Report.Wording;
using static System.FormattableString;

namespace Lumehop.Cli.Commands;

internal sealed class TradeoffCommand : Command
{
    private const int UsualSteps = 4;
    private const string Purpose = "Find plans that trade sites, regenerators and wavelengths against each other. "
        + "--iterations and --time-limit are for each run.";

    private readonly ProblemOptions _problem = new();
    private readonly PlannerOptions _planner = new();
    private readonly Option<int?> _steps =
        OptionFactory.Whole("--steps", "How many numbers of wavelengths to try above the fewest, with two runs each. Default: 4.", 1, 100);
    private readonly Option<string?> _out =
        OptionFactory.File("--out", "A new or empty folder for the plans, tradeoff.csv and tradeoff.svg.");
    private readonly Option<bool> _quiet = OptionFactory.Flag("--quiet", "Show no progress.");

    public TradeoffCommand(Terminal terminal, CancellationToken interrupt)
        : base("tradeoff", Purpose)
    {
        (_problem.Network.Required, _out.Required, _out.HelpName) = (false, true, "DIR");
        foreach (Option option in _problem.All.Concat(_planner.OfEffort).Concat([_steps, _out, _quiet]))
            Add(option);
        SetAction(parsed => Run(parsed, terminal, interrupt));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupt)
    {
        PlanOptions options = _planner.Read(parsed);
        string folder = parsed.GetValue(_out) ?? "";
        LoadedProblem loaded = ProblemLoader.Load(_problem.Read(parsed, options.Seed), source => source.RequireTraffic());
        TradeoffFolder.CreateEmpty(folder);
        terminal.Warn(loaded.Warnings);

        using CtrlC ctrlC = new(interrupt);
        string channel = loaded.Problem.Grid.Unit;
        int steps = parsed.GetValue(_steps) ?? UsualSteps;
        ImmutableArray<Plan> Find(IProgress<PlanProgress>? progress) =>
            Tradeoff.Find(loaded.Problem, options with { Progress = progress }, steps, ctrlC.Token);

        ImmutableArray<Plan> plans = parsed.GetValue(_quiet) ? Find(progress: null) : ProgressDisplay.While(terminal, channel, Find);
        TradeoffFolder.Write(plans, folder, channel, terminal);
        if (!plans[0].Blocked.IsEmpty)
            terminal.Line(Invariant($"Each plan leaves {plans[0].Blocked.Length} BLOCKED; its file says why."));
        string caveat = "No plan found beats one of these on all three figures, though a better one may exist.";
        terminal.Line($"{caveat} They were checked, and written to {folder}");
        if (ctrlC.Token.IsCancellationRequested)
            return ExitCode.Interrupted;
        return plans[0].Blocked.IsEmpty ? ExitCode.Done : ExitCode.Blocked;
    }
}
