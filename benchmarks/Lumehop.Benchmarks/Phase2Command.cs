using System.CommandLine;
using System.Diagnostics;
using Lumehop.Planning;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Assignment.Lp;

namespace Lumehop.Benchmarks;

/// <summary>Sets the phase 2 methods side by side. A time covers all three phases and the check.</summary>
internal static class Phase2Command
{
    public static Command Create()
    {
        Option<string> folder = new("--case")
        {
            Description = "A folder with links.csv and traffic.csv.",
            DefaultValueFactory = _ => CaseFolder.Geant,
        };
        Option<int[]> wavelengths = new("--wavelengths")
        {
            Description = "The numbers of channels to try.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [60, 70, 100],
        };
        Option<long> seed = new("--seed") { Description = "The planner's seed.", DefaultValueFactory = _ => 1 };
        Command command = new("phase2", "Compare first-fit, search and lp under ph-ilpmax.") { folder, wavelengths, seed };
        command.SetAction(parsed =>
        {
            Problem problem = CaseFolder.Read(parsed.GetRequiredValue(folder));
            Run(problem, parsed.GetRequiredValue(wavelengths), parsed.GetValue(seed));
        });
        return command;
    }

    private static void Run(Problem problem, int[] wavelengthCounts, long seed)
    {
        Problem[] problems = [.. wavelengthCounts.Select(count => problem.With(problem.Settings with { Wavelengths = count }))];
        IWavelengthAssigner[] methods = [new FirstFitAssigner(), new SearchAssigner(), new LpAssigner()];

        // Otherwise the baseline, first-fit, would include compiling the planner and loading the solver.
        Measure(problems[0], methods[0], seed);
        string[] headings = ["W", "Method", "Blocked", "Blocking", "Wavelengths", "Regenerators", "Seconds", "Time / first-fit"];
        MarkdownTable table = new(Console.Out, headings);
        foreach (Problem sized in problems)
        {
            double? firstFitSeconds = null;
            foreach (IWavelengthAssigner method in methods)
            {
                (PlanSummary summary, double seconds) = Measure(sized, method, seed);
                firstFitSeconds ??= seconds;
                table.Row(
                    sized.Settings.Wavelengths!,
                    method.Name,
                    summary.Blocked,
                    MarkdownTable.Number(summary.BlockingRatio, "0.0%"),
                    summary.Wavelengths,
                    summary.Regenerators,
                    MarkdownTable.Number(seconds, "0.00"),
                    MarkdownTable.Number(seconds / firstFitSeconds.Value, "0.0"));
            }
        }
    }

    private static (PlanSummary Summary, double Seconds) Measure(Problem problem, IWavelengthAssigner method, long seed)
    {
        long start = Stopwatch.GetTimestamp();
        Plan plan = Planner.Solve(problem, new PlanOptions { Algorithm = "ph-ilpmax", Assigner = method, Seed = seed });
        return (plan.Summary!, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }
}
