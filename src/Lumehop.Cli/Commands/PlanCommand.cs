using System.CommandLine;
using Lumehop.Checking;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Report;

namespace Lumehop.Cli.Commands;

internal sealed class PlanCommand : Command
{
    private readonly ProblemOptions _problem = new();
    private readonly PlannerOptions _planner = new();
    private readonly Option<string?> _out =
        OptionFactory.File("--out", "Where to write the plan, as JSON. Default: only print its summary.");
    private readonly Option<string?> _report =
        OptionFactory.File("--report", "Where to write a report: .html, .xlsx, .csv, .svg or .geojson.");
    private readonly Option<string?> _gnpyOut =
        OptionFactory.File("--gnpy-out", "Where to write a coherent plan as GNPy's path-result JSON.");
    private readonly Option<string?> _workOrder =
        OptionFactory.File("--work-order", "Where to write the steps and each site's work, from --existing to this plan: .html or .xlsx.");
    private readonly Option<bool> _quiet = OptionFactory.Flag("--quiet", "Show no progress.");
    private readonly Option<bool> _verbose = OptionFactory.Flag("--verbose", "Print the full summary, and log each stage and better plan.");

    public PlanCommand(Terminal terminal, CancellationToken interrupt)
        : base("plan", "Give each connection a route, wavelengths and regenerators, and check the result.")
    {
        _problem.Network.Required = false;
        foreach (Option option in _problem.All.Concat(_planner.All).Concat([_out, _report, _gnpyOut, _workOrder, _quiet, _verbose]))
            Add(option);
        SetAction(parsed => Run(parsed, terminal, interrupt));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupt)
    {
        if (parsed.GetValue(_quiet) && parsed.GetValue(_verbose))
            throw new ModelException("--quiet and --verbose contradict each other. Give one of them.");
        PlanOptions options = _planner.Read(parsed);
        ProblemInputs inputs = _problem.Read(parsed, options);
        string? output = parsed.GetValue(_out);
        string? gnpyOutput = parsed.GetValue(_gnpyOut);
        string? report = parsed.GetValue(_report);
        string? workOrder = parsed.GetValue(_workOrder);
        OutputFile.RequireUsable([output, gnpyOutput, report, workOrder], inputs.Files);
        RequireKnownFormats(report, workOrder);
        LoadedProblem loaded = ProblemLoader.Load(inputs, source => source.RequireTraffic());
        if (gnpyOutput is not null)
            GnpyResults.RequireExportable(loaded.Problem);
        terminal.Warn(_planner.Warnings(parsed, options).Concat(loaded.Warnings).Concat(SeveralYears(loaded.Problem, inputs)));
        options = loaded.WithDefaults(options);

        using CtrlC ctrlC = new(interrupt);
        (Plan, ImmutableArray<Violation>) Solve(IProgress<PlanProgress>? progress) =>
            Planner.SolveWithWarnings(loaded.Problem, options with { Progress = progress }, ctrlC.Token);

        (Plan plan, ImmutableArray<Violation> warnings) = parsed.GetValue(_quiet) ? Solve(progress: null)
            : parsed.GetValue(_verbose) ? ProgressDisplay.Verbose(terminal, loaded.Problem.Grid.Unit, Solve)
            : ProgressDisplay.While(terminal, loaded.Problem.Grid.Unit, Solve);
        bool interrupted = ctrlC.Token.IsCancellationRequested;
        if (output is not null)
            PlanFile.Write(plan, output);
        if (gnpyOutput is not null)
            GnpyResults.WriteChecked(plan, gnpyOutput);
        if (report is not null)
            PlanReport.WriteChecked(plan, report, areBoundsProved: true);
        WorkOrder? order = WorkOrderOf(loaded, plan, isAsked: workOrder is not null);
        if (workOrder is not null)
            WorkOrderFile.Write(order!, workOrder);

        terminal.Warn(warnings);
        IEnumerable<string> defaults = loaded.Defaults.Concat(_planner.Defaults(parsed, options, loaded.Problem, plan));
        ShowSummary(terminal, plan, defaults, order, parsed.GetValue(_verbose));
        TellWhereWritten(terminal, output, gnpyOutput, report);
        if (workOrder is not null)
            terminal.Line($"The work order was written to {workOrder}");
        if (!interrupted)
            return plan.Blocked.IsEmpty ? ExitCode.Done : ExitCode.Blocked;
        terminal.Tell("Interrupted: this is the best plan so far.");
        return ExitCode.Interrupted;
    }

    private static void ShowSummary(Terminal terminal, Plan plan, IEnumerable<string> defaults, WorkOrder? order, bool isVerbose)
    {
        if (isVerbose)
            PlanView.ShowFull(terminal, plan, defaults);
        else
            PlanView.ShowBrief(terminal, plan, defaults);
        if (order is not null)
            WorkOrderView.ShowMoves(terminal, order);
        terminal.Line();
        if (!isVerbose)
            terminal.Line("For the model, the equipment and each site, add --verbose or --report plan.html, or run 'lumehop check'.");
    }

    private static void RequireKnownFormats(string? report, string? workOrder)
    {
        WorkOrderFile.RequireKnownFormat(workOrder);
        if (report is not null)
            PlanReport.FormatOf(report);
    }

    private static IEnumerable<InputError> SeveralYears(Problem problem, ProblemInputs inputs)
    {
        IEnumerable<Request> planned = problem.Requests.Where(request => !problem.IsLive(request.Id));
        List<int> years = [.. planned.Select(request => request.Demand.Year).OfType<int>().Distinct().Order()];
        if (years.Count < 2)
            yield break;
        string cause = FormattableString.Invariant($"The traffic is of the years {years[0]} to {years[^1]}, and all is planned at once.");
        yield return new InputError(inputs.TrafficFile ?? inputs.NetworkFile, null, cause, "'lumehop roadmap' plans the years in turn.");
    }

    /// <summary>Null if none is asked for, and the summary needs none because no live circuit can have moved.</summary>
    private static WorkOrder? WorkOrderOf(LoadedProblem loaded, Plan plan, bool isAsked)
    {
        if (loaded.Existing?.Value is { } existing)
            return isAsked || WorkOrder.MovesAny(existing, plan) ? new WorkOrder(existing, plan) : null;

        // A pool of a new network is a limit, and holds nothing yet.
        ProblemSettings unbuilt = loaded.Problem.Settings with { RegeneratorPools = null };
        return isAsked ? new WorkOrder(new Plan(loaded.Problem.With(unbuilt), [], []), plan) : null;
    }

    private static void TellWhereWritten(Terminal terminal, string? output, string? gnpyOutput, string? report)
    {
        if (output is null)
            terminal.Line("The plan was checked, and not saved. Add --out plan.json to keep it.");
        else
            terminal.Line($"The plan was checked, and written to {output}");
        if (gnpyOutput is not null)
            terminal.Line($"GNPy's path results were written to {gnpyOutput}");
        if (report is not null)
            terminal.Line($"The report was written to {report}");
    }
}
