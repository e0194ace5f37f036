using Lumehop.Planning;
using static System.FormattableString;

namespace Lumehop.Benchmarks.Joint;

internal sealed class GeantTables(Runner runner)
{
    private Problem Geant => field ??= CaseFolder.Read(CaseFolder.Geant);

    private Run FewestWavelengths => field ??= runner.Timed(Geant, [Objective.Wavelengths]);

    public void Objectives()
    {
        MarkdownTable table = Cells.Table($"GÉANT, {runner.Seconds} s a run", ["Minimise", "W", .. Cells.FigureHeadings, "Target", "Met"]);
        Run fewest = FewestWavelengths;
        table.Row(["wavelengths", "open", .. fewest.Figures, "at most 42", Cells.Met(fewest.ServesAll && fewest.Summary.Wavelengths <= 42)]);
        foreach ((int wavelengths, int most) in ((int, int)[])[(60, 375), (80, 330), (100, 315)])
        {
            Run run = runner.Timed(At(wavelengths), [Objective.Regenerators]);
            table.Row(["regenerators", wavelengths, .. run.Figures, Invariant($"at most {most}"), Cells.Met(run.ServesAll && run.Summary.Regenerators <= most)]);
        }

        Run sites = runner.Timed(At(100), [Objective.Sites]);
        table.Row(["sites", 100, .. sites.Figures, "3, proved", Cells.Met(sites is { ServesAll: true, Summary.Sites: 3, Bounds.Sites: 3 })]);
    }

    public void AgainstThePaper()
    {
        MarkdownTable table = Cells.Table(
            $"GÉANT, each of the paper's algorithms at its least W. Target: joint needs no more of either",
            "Algorithm", "Least W", "Regenerators", "Blocked", "Seconds", "Joint's regenerators at that W", "Joint's seconds", "Joint's least W", "Met");
        Dictionary<int, Run> jointAt = [];
        foreach (string algorithm in PaperAlgorithms.Names)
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
                joint.ServesAll ? joint.Summary.Regenerators : Invariant($"{joint.Summary.Regenerators}, with {joint.Summary.Blocked} blocked"),
                MarkdownTable.Number(joint.Seconds, "0.00"),
                FewestWavelengths.Summary.Wavelengths,
                Cells.Met(joint.ServesAll && joint.Summary.Regenerators <= paper.Summary.Regenerators && FewestWavelengths.ServesAll && FewestWavelengths.Summary.Wavelengths <= least));
        }
    }

    public void WithNoOptions()
    {
        MarkdownTable table = Cells.Table($"GÉANT with no options, whole process", [.. Cells.FigureHeadings, "Peak MB", "Over the regenerator bound", "Target", "Met"]);
        Run run = runner.Tool("--network", Path.Combine(CaseFolder.Geant, "links.csv"), "--traffic", Path.Combine(CaseFolder.Geant, "traffic.csv"));
        double over = ((double?)run.Summary.Regenerators / run.Bounds.Regenerators) - 1 ?? double.NaN;
        bool isMet = run is { ServesAll: true, Seconds: <= 15, Megabytes: <= 500 } && over <= 0.05;
        table.Row([.. run.Figures, Cells.Megabytes(run), MarkdownTable.Number(over, "0.0%"), "15 s, 500 MB, 5%", Cells.Met(isMet)]);
    }

    private Problem At(int wavelengths) => Geant.With(Geant.Settings with { Wavelengths = wavelengths });
}
