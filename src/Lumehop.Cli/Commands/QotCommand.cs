using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Ook;

namespace Lumehop.Cli.Commands;

internal sealed class QotCommand : Command
{
    private readonly ProblemOptions _problem = new();
    private readonly Option<string> _path = new("--path") { Description = "Every node of the lightpath, in order.", HelpName = "A,B,C", Required = true };
    private readonly Option<bool> _json = OptionFactory.Json();

    public QotCommand(Terminal terminal)
        : base("qot", "Show the quality of one lightpath in an empty network, and what limits it.")
    {
        foreach (Option option in (Option[])[_problem.Network, _problem.Nodes, _problem.RouteFactor, _problem.LinkKm, _path, _problem.Qot, _problem.ReachKm, _problem.Equipment, _json])
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        LoadedProblem loaded = ProblemLoader.Load(_problem.Read(parsed), readTraffic: _ => []);
        Problem problem = loaded.Problem;
        Diagnostics diagnostics = new();
        string[] names = [.. CsvGrid.Parse(_path.Name, parsed.GetRequiredValue(_path)).Rows.SelectMany(row => row.Cells)];
        Route route = NamedRoute.Find(problem.Network, names, _path.Name, diagnostics);
        terminal.Warn(loaded.Warnings.Concat(diagnostics.Warnings));

        QotView view = new(problem, route, QualityModel.For(problem).Judge([new Beam(route, SlotRange.Wavelength(1))])[0])
        {
            Ook = problem.Settings.Qot == QotModel.Ook ? OokAnalysis.Explain(problem, route) : null,
        };
        if (parsed.GetValue(_json))
            terminal.Json(view.ToJson());
        else
            view.Show(terminal);
        return ExitCode.Done;
    }
}
