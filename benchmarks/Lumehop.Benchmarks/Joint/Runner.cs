using System.Diagnostics;
using Lumehop.Planning;
using static System.FormattableString;

namespace Lumehop.Benchmarks.Joint;

/// <summary>Runs every case with one set of parameters.</summary>
/// <param name="Seconds">The limit of a timed run.</param>
/// <param name="Iterations">The effort of the other runs. Null is the planner's default.</param>
/// <param name="Executable">The tool that runs the cases that are a whole process.</param>
internal sealed record Runner(double Seconds, long? Iterations, long Seed, string Executable)
{
    public PlanOptions Untimed => new() { Seed = Seed, Iterations = Iterations };

    public static Run Solve(Problem problem, PlanOptions options)
    {
        long start = Stopwatch.GetTimestamp();
        Plan plan = Planner.Solve(problem, options);
        return new Run(plan, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public Run Timed(Problem problem, ImmutableArray<Objective> order, double timesTheLimit = 1) =>
        Solve(problem, new PlanOptions { Seed = Seed, Minimize = order, TimeLimit = TimeSpan.FromSeconds(Seconds * timesTheLimit) });

    /// <summary>Runs "lumehop plan" with no time limit, as a process of its own.</summary>
    public Run Tool(params string[] options)
    {
        string[] effort = Iterations is null ? [] : ["--iterations", Invariant($"{Iterations}")];
        return ToolProcess.Plan([.. options, "--seed", Invariant($"{Seed}"), .. effort], Executable);
    }

    public override string ToString()
    {
        string effort = Iterations is null ? "the default effort" : Invariant($"{Iterations} iterations");
        return Invariant($"seed {Seed}, {effort} where there is no time limit");
    }
}
