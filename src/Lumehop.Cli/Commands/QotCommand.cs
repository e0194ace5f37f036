using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Cli.Commands;

internal sealed class QotCommand : Command
{
    private readonly ProblemOptions _problem = new();
    private readonly Option<string?> _path = OptionFactory.Text("--path", "A,B,C", "Every node of the lightpath, in order.");
    private readonly Option<string?> _plan = OptionFactory.File("--plan", "A plan file, in place of --network and --path.");
    private readonly Option<string?> _connection =
        OptionFactory.Text("--connection", "ID", "The connection or demand of that plan to explain.");
    private readonly Option<bool> _json = OptionFactory.Json();

    public QotCommand(Terminal terminal)
        : base("qot", "Show the quality of a route, or of a connection of a plan, and what limits it.")
    {
        _problem.Network.Required = false;
        foreach (Option option in RouteOptions.Concat([_plan, _connection, _json]))
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private Option[] RouteOptions =>
    [
        _problem.Network, _problem.Nodes, _problem.Columns, _problem.RouteFactor, _problem.LinkKm, _problem.JoinKm, _path, _problem.Bands,
        .. _problem.Settings.Of(SettingTable.Qot, SettingTable.ReachKm), _problem.Equipment, _problem.MarginDb, _problem.NliPower,
        .. _problem.GnpyFiles,
    ];

    private int Run(ParseResult parsed, Terminal terminal) =>
        parsed.GetValue(_plan) is { } file ? ExplainConnection(parsed, file, terminal) : ExplainRoute(parsed, terminal);

    private int ExplainConnection(ParseResult parsed, string file, Terminal terminal)
    {
        if (Array.Find(RouteOptions, option => parsed.GetResult(option) is not null) is { } extra)
        {
            string cause = "A plan holds its own network, model and equipment.";
            throw new InputException(extra.Name, line: null, cause, "Leave it out, or leave out --plan.");
        }

        string id = parsed.GetValue(_connection)
            ?? throw new InputException(_plan.Name, line: null, "No connection is named.", "Add --connection with its id.");
        Plan plan = PlanFile.Read(file);
        ConnectionQotView view = new(plan.Problem, QualityAnalysis.Explain(plan, id));
        if (parsed.GetValue(_json))
            terminal.Json(view.ToJson());
        else
            view.Show(terminal);
        return ExitCode.Done;
    }

    private int ExplainRoute(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(_connection) is not null)
        {
            string cure = "Add --plan, in place of --network and --path.";
            throw new InputException(_connection.Name, line: null, "A connection belongs to a plan.", cure);
        }

        if (Array.Find([_problem.Network, _path], option => parsed.GetValue(option) is null) is { } missing)
            throw new InputException(missing.Name, line: null, "It is missing.", "Give --network and --path, or --plan and --connection.");
        LoadedProblem loaded = ProblemLoader.Load(_problem.Read(parsed), readTraffic: _ => []);
        Problem problem = loaded.Problem;
        Diagnostics diagnostics = new();
        string[] names = [.. CsvGrid.Parse(_path.Name, parsed.GetValue(_path)!).Rows.SelectMany(row => row.Cells)];
        Route route = NamedRoute.Find(problem.Network, names, _path.Name, diagnostics);
        terminal.Warn(loaded.Warnings.Concat(diagnostics.Warnings));

        QotView view = new(problem, QualityAnalysis.Explain(problem, route));
        if (parsed.GetValue(_json))
            terminal.Json(view.ToJson());
        else
            view.Show(terminal);
        return ExitCode.Done;
    }
}
