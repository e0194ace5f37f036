using Lumehop.Planning;
using static System.FormattableString;

namespace Lumehop.Benchmarks.Joint;

internal sealed class GeantTables(Runner runner)
{
    private Problem Geant => field ??= CaseFolder.Read(CaseFolder.Geant);

    private Run FewestWavelengths => field ??= runner.Timed(Geant, [Objective.Wavelengths]);

    public void Objectives()
    {
        MarkdownTable table = Cells.Table($"GÉANT, {runner.Seconds} s a run", ["Minimise", "W", .. Cells.FigureHeadings]);
        table.Row(["wavelengths", "open", .. FewestWavelengths.Figures]);
        foreach (int wavelengths in (int[])[40, 45, 50, 60, 80, 100])
            table.Row(["regenerators", wavelengths, .. runner.Timed(At(wavelengths), [Objective.Regenerators]).Figures]);
        table.Row(["sites", 100, .. runner.Timed(At(100), [Objective.Sites]).Figures]);
    }

    public void AgainstThePaper()
    {
        MarkdownTable table = Cells.Table(
            $"GÉANT, each of the paper's algorithms at its least W",
            "Algorithm", "Least W", "Regenerators", "Blocked", "Seconds",
            "Joint's regenerators at that W", "Joint's seconds", "Joint's least W");
        Dictionary<int, Run> jointAt = [];
        foreach (string algorithm in Planner.Algorithms.Remove(PlanOptions.Joint))
        {
            Run paper = Runner.Solve(Geant, runner.Untimed with { Algorithm = algorithm });
            int least = paper.Plan.Problem.Settings.Wavelengths!.Value;
            if (!jointAt.TryGetValue(least, out Run? joint))
                jointAt[least] = joint = Runner.Solve(At(least), runner.Untimed);
            table.Row(
                algorithm,
                least,
                paper.Summary.Regenerators,
                paper.Summary.Blocked,
                MarkdownTable.Number(paper.Seconds, "0.00"),
                RegeneratorsAndBlocking(joint.Summary),
                MarkdownTable.Number(joint.Seconds, "0.00"),
                FewestWavelengths.Summary.Wavelengths);
        }
    }

    public void WithNoOptions()
    {
        MarkdownTable table = Cells.Table(
            $"GÉANT with no options, whole process",
            [.. Cells.FigureHeadings, "Peak MB", "Over the regenerator bound"]);
        Run run = runner.Tool(
            "--network", Path.Combine(CaseFolder.Geant, "links.csv"),
            "--traffic", Path.Combine(CaseFolder.Geant, "traffic.csv"));
        double over = ((double?)run.Summary.Regenerators / run.Bounds.Regenerators) - 1 ?? double.NaN;
        table.Row([.. run.Figures, Cells.Megabytes(run), MarkdownTable.Number(over, "0.0%")]);
    }

    private static string RegeneratorsAndBlocking(PlanSummary summary) =>
        summary.Blocked == 0 ? Invariant($"{summary.Regenerators}") : Invariant($"{summary.Regenerators}, with {summary.Blocked} blocked");

    private Problem At(int wavelengths) => Geant.With(Geant.Settings with { Wavelengths = wavelengths });
}
