using System.Diagnostics;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Studies.External;
using Lumehop.Studies.Grid;

namespace Lumehop.Studies;

/// <summary>Does one run from what the study's folder says of it. Every runner ends up here, so all give the same results.</summary>
internal sealed class StudyWorker(IPlanOptionParser parser)
{
    /// <summary>Saves the run's plan and result, or else saves and returns its error. A finished run is left alone.</summary>
    /// <exception cref="OperationCanceledException">Nothing was saved.</exception>
    public string? Run(string directory, int index, CancellationToken cancellation)
    {
        GridRun run = StudyFolder.RequireRun(directory, index);
        if (StudyFolder.ReadResult(directory, run) is not null)
            return null;
        try
        {
            Solve(directory, run, cancellation);
            return null;
        }
        catch (Exception fault)
        {
            cancellation.ThrowIfCancellationRequested();
            string error = Explain(fault).ReplaceLineEndings(" ");
            AtomicFile.WriteText(StudyFolder.ErrorOf(directory, run), error);
            return error;
        }
    }

    private void Solve(string directory, GridRun run, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Stopwatch clock = Stopwatch.StartNew();
        (ProblemInputs inputs, PlanOptions options) = parser.Parse(run.Options);
        RequireUnchanged(run, inputs);
        LoadedProblem loaded = ProblemLoader.Load(inputs, source => source.RequireTraffic());
        RequireUnchanged(run, inputs);
        string Scratch() => Path.GetFullPath(StudyFolder.NewScratch(directory, run));
        Plan plan = run.Command is { } command
            ? ExternalAlgorithm.Solve(command, loaded.Problem, options, Scratch(), cancellation)
            : Planner.Solve(loaded.Problem, loaded.WithDefaults(options) with { Threads = 1 }, cancellation);

        // A cancelled search returns its best plan so far, which is not this run's result.
        cancellation.ThrowIfCancellationRequested();
        if (run.Command is not null)
            RequireUnchanged(run, inputs);
        PlanFile.Write(plan, Path.Combine(directory, StudyFolder.PlanName(run)));
        StoredJson.Write(StudyFolder.ResultOf(directory, run), RunResult.Of(plan, inputs, options.Seed, clock.Elapsed));
    }

    private void RequireUnchanged(GridRun run, ProblemInputs inputs)
    {
        if (new Fingerprints(parser).Of(run, inputs) != run.Fingerprint)
            throw new RunException("An input file or the version of Lumehop changed while the study ran. Run the study again.");
    }

    private static string Explain(Exception fault) => fault switch
    {
        RunException or InputException or ModelException => fault.Message,
        OutOfMemoryException => "The run does not fit in memory. Give it more, or use fewer wavelengths, connections or nodes.",
        AggregateException { InnerException: { } inner } => Explain(inner),
        _ => $"Lumehop failed ({fault.GetType().Name}): {fault.Message}",
    };
}
