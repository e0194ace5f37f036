using System.ComponentModel;
using Lumehop.Workbench.Jobs;
using Lumehop.Workbench.Scenarios;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Lumehop.Workbench.Http;

internal sealed class JobRoutes(ScenarioStore store, JobQueue jobs)
{
    private const double LongestWait = 60;

    public void Map(RouteGroupBuilder api)
    {
        api.MapPost("/scenarios/{id}/jobs", Start).WithSummary("Start planning a scenario, or its roadmap");
        api.MapGet("/jobs/{id}", FollowAsync).WithSummary("How far a job has come");
        api.MapPost("/jobs/{id}/stop", (string id) => Stop(id, keepsBest: true)).WithSummary("Stop a job, and save its best result so far");
        api.MapDelete("/jobs/{id}", (string id) => Stop(id, keepsBest: false)).WithSummary("Cancel a job, and save nothing");
    }

    private Accepted<JobView> Start(string id, NewJob? asked)
    {
        Job job = jobs.Start(store[id], asked?.Kind ?? JobKind.Plan, asked?.PriceDecline ?? 0);
        return TypedResults.Accepted($"/api/jobs/{job.Id}", job.View);
    }

    private async Task<JobView> FollowAsync(
        string id, [Description("Seconds to wait for its end, up to 60.")] double? wait, CancellationToken aborted)
    {
        Job job = jobs[id];
        if (wait > 0)
            await Task.WhenAny(job.Ended, Task.Delay(TimeSpan.FromSeconds(Math.Min(wait.Value, LongestWait)), aborted));
        return job.View;
    }

    private JobView Stop(string id, bool keepsBest)
    {
        jobs[id].Stop(keepsBest);
        return jobs[id].View;
    }
}

internal sealed record NewJob(
    JobKind Kind = JobKind.Plan,
    [property: Description("For a roadmap: the share by which prices fall in a year.")] double PriceDecline = 0);
