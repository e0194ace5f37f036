using System.Globalization;
using Lumehop.Planning;
using Lumehop.Report;
using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Jobs;

/// <summary>Runs one job at a time, on the inputs as they were when it was asked for.</summary>
internal sealed class JobQueue : IAsyncDisposable
{
    private const int MostRemembered = 1000;

    private readonly SemaphoreSlim _turn = new(1);
    private readonly List<Job> _jobs = [];
    private int _started;

    public Job this[string id] => Find(job => job.Id == id) ?? throw Refusal.NotFound("job", id);

    /// <summary>Null if it has had none since the workbench started.</summary>
    public Job? LastOf(string scenario) => Find(job => job.Scenario == scenario);

    public Job Start(Scenario scenario, JobKind kind, double priceDecline = 0)
    {
        if (priceDecline is not (>= 0 and < 1))
            throw new InputException("priceDecline", line: null, "It cannot be used.", "Give a share from 0 to under 1, such as 0.1.");
        Snapshot now = scenario.Now;
        InputSet frozen = now.Inputs.CopyOf(now.Inputs);
        Job job = Add(scenario.Id, kind);
        Action Solve(Job running) =>
            kind == JobKind.Plan ? Plan(scenario, frozen, running) : Roadmap(scenario, frozen, priceDecline, running);
        new Thread(() => job.Run(_turn, Solve)) { IsBackground = true }.Start();
        return job;
    }

    /// <summary>Cancels the work on a scenario that is gone, whose id may be given out again.</summary>
    public void Forget(string scenario)
    {
        lock (_jobs)
        {
            LastOf(scenario)?.Stop(keepsBest: false);
            _jobs.RemoveAll(job => job.Scenario == scenario);
        }
    }

    /// <summary>Stops each job, and waits until its best result is saved.</summary>
    public async ValueTask DisposeAsync()
    {
        Job[] jobs;
        lock (_jobs)
            jobs = [.. _jobs];
        Array.ForEach(jobs, job => job.Stop(keepsBest: true));
        await Task.WhenAll(jobs.Select(job => job.Ended));
    }

    private static Action Plan(Scenario scenario, InputSet inputs, Job job)
    {
        (Problem problem, PlanOptions options) = Load(inputs, job);
        Plan plan = Planner.Solve(problem, options, job.Token);
        bool isStopped = job.Token.IsCancellationRequested;
        return () => scenario.SavePlan(plan, inputs.Fingerprint, isStopped);
    }

    private static Action Roadmap(Scenario scenario, InputSet inputs, double priceDecline, Job job)
    {
        (Problem problem, PlanOptions options) = Load(inputs, job);
        Roadmap roadmap = RoadmapPlanner.Solve(problem, new RoadmapOptions { Planning = options, PriceDecline = priceDecline }, job.Token);
        bool isStopped = job.Token.IsCancellationRequested;
        return () => scenario.SaveRoadmap(roadmap, inputs.Fingerprint, isStopped, priceDecline);
    }

    private static (Problem, PlanOptions) Load(InputSet inputs, Job job)
    {
        (ProblemInputs files, PlanOptions options) = inputs.Parse();
        LoadedProblem loaded = ProblemLoader.Load(files, source => source.RequireTraffic());

        // One core is left for quotes and cuts. The number of threads does not change a plan.
        int threads = options.Threads ?? Math.Max(1, Environment.ProcessorCount - 1);
        return (loaded.Problem, loaded.WithDefaults(options) with { Threads = threads, Progress = job });
    }

    private Job Add(string scenario, JobKind kind)
    {
        lock (_jobs)
        {
            if (LastOf(scenario) is { Ended.IsCompleted: false })
                throw Refusal.Conflict(scenario, "The scenario is being planned already.", "Wait for that, or stop it.");
            if (_jobs.Count >= MostRemembered)
                _jobs.Remove(_jobs.First(job => job.Ended.IsCompleted));
            _jobs.Add(new Job((++_started).ToString(CultureInfo.InvariantCulture), scenario, kind));
            return _jobs[^1];
        }
    }

    private Job? Find(Predicate<Job> matches)
    {
        lock (_jobs)
            return _jobs.FindLast(matches);
    }
}
