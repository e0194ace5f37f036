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
    private const string Purpose = "Find plans that trade cost, sites, regenerators and wavelengths against each other. "
        + "--iterations and --time-limit are for each run.";
    private const string StepsPurpose = "How many numbers of wavelengths to try above the fewest, with two runs each. "
        + "Up to twice as many numbers of sites are tried. Default: 4.";

    private readonly ProblemOptions _problem = new();
    private readonly PlannerOptions _planner = new();
    private readonly Option<int?> _steps = OptionFactory.Whole("--steps", StepsPurpose, 1, 100);
    private readonly Option<string?> _out = OptionFactory.File("--out", "A new or empty folder for the plans, their tables and charts.");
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
        Tradeoff.RequireUngroomed(loaded.Problem);
        TradeoffFolder.CreateEmpty(folder);
        terminal.Warn(loaded.Warnings);

        using CtrlC ctrlC = new(interrupt);
        string channel = loaded.Problem.Grid.Unit;
        int steps = parsed.GetValue(_steps) ?? UsualSteps;
        TradeoffPlans Find(IProgress<PlanProgress>? progress) =>
            Tradeoff.Find(loaded.Problem, loaded.WithDefaults(options with { Progress = progress }), steps, ctrlC.Token);

        TradeoffPlans found = parsed.GetValue(_quiet) ? Find(progress: null) : ProgressDisplay.While(terminal, channel, Find);
        TradeoffFolder.Write(found, folder, channel, terminal);
        int blocked = found.Plans.Min(plan => plan.Blocked.Length);
        if (blocked > 0)
            terminal.Line(Invariant($"Each plan leaves at least {blocked} BLOCKED; its file says why."));
        terminal.Line("The plain plan is the one that 'lumehop plan' makes. No plan found beats any of the others on all four figures,");
        terminal.Line($"though a better one may exist. They were checked, and written to {folder}");
        if (ctrlC.Token.IsCancellationRequested)
            return ExitCode.Interrupted;
        return blocked == 0 ? ExitCode.Done : ExitCode.Blocked;
    }
}
