using System.ComponentModel;
using System.Text.Json.Nodes;
using Lumehop.Report;
using Lumehop.Report.Page;
using Lumehop.Workbench.Jobs;
using Lumehop.Workbench.Questions;
using Lumehop.Workbench.Scenarios;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Lumehop.Workbench.Http;

/// <summary>The routes that ask something of a scenario's plan. None of them changes that scenario.</summary>
internal sealed class ResultRoutes(ScenarioStore store, JobQueue jobs)
{
    public void Map(RouteGroupBuilder scenario)
    {
        scenario.MapGet("/report", Report).WithSummary("The report's markup and data, as the page shows them. Their form may change");
        scenario.MapPost("/cuts", Cut).WithSummary("What the cut of a section loses");
        scenario.MapPost("/quotes", Quote).WithSummary("Up to three ways to serve a request, as 'lumehop quote --json' prints them");
        scenario.MapPost("/what-ifs", Ask).WithSummary("Make a scenario from this one, and start planning it if it needs that");
        scenario.MapGet("/exports", Exports).WithSummary("The files that can be made from its results");
        scenario.MapGet("/exports/{name}", Download).ProducesFile().WithSummary("One of those files");
        scenario.MapGet("/comparisons/{other}", Compare).WithSummary("From this plan to the other, as 'lumehop diff --json' prints it");
        scenario.MapGet("/comparisons/{other}/{name}", WorkOrder).ProducesFile().WithSummary("That change as work-order.html or .xlsx");
    }

    private Plan PlanOf(string id) => store[id].Now.RequireCurrentPlan().Plan;

    private ReportBody Report(string id)
    {
        Snapshot now = store[id].Now;
        SavedPlan plan = now.RequirePlan();
        plan.WarmUp();
        return ReportBody.Of(plan.Plan, areBoundsProved: now.PlanOutcome is not null);
    }

    private CutView Cut(string id, CutRequest asked)
    {
        SavedPlan plan = store[id].Now.RequireCurrentPlan();
        Failure cut = plan.Cut(asked.Span);
        HashSet<string> lost = [.. cut.Lost];
        double? gbps = plan.Plan.Problem.Requests.Where(request => lost.Contains(request.Id)).Sum(request => request.Demand.Gbps);
        return new(cut.Lost, cut.LostWithBackup, cut.Survived, cut.Exposed, plan.Plan.Problem.Grid.IsFlexible ? gbps : null);
    }

    private JsonObject Quote(string id, QuoteRequest asked, CancellationToken aborted)
    {
        SavedPlan plan = store[id].Now.RequireCurrentPlan();
        Quote quote = asked.Ask(plan, aborted);
        JsonObject json = QuoteJson.Of(quote, plan.Plan.Problem);
        static JsonArray? Spans(QuotedPath? path) => path is null ? null : JsonList.Of(path.Lightpaths.SelectMany(one => one.Links));
        foreach ((QuoteOption option, JsonNode? entry) in quote.Options.Zip(json["options"]!.AsArray()))
            (entry!["spans"], entry["backupSpans"]) = (Spans(option.Working), Spans(option.Backup));
        return json;
    }

    private Created<ScenarioView> Ask(string id, WhatIf asked, CancellationToken aborted)
    {
        Scenario made = new WhatIfBuilder(store, store[id].Now, asked).Create(aborted);
        if (asked.Kind != WhatIfKind.Copy && !made.Now.Inputs.IsOnlyLive)
            jobs.Start(made, JobKind.Plan);
        return TypedResults.Created($"/api/scenarios/{Uri.EscapeDataString(made.Id)}", ScenarioView.Of(made, jobs));
    }

    private ExportView[] Exports(string id) => [.. Export.AllOf(store[id].Now).Select(export => new ExportView(export.Name, export.Title))];

    private FileContentHttpResult Download(string id, string name)
    {
        Snapshot now = store[id].Now;
        Export? export = Export.AllOf(now).FirstOrDefault(one => one.Name == name);
        if (export is null)
            now.RequireCurrentPlan();
        return FileOf(id, export ?? throw Refusal.NotFound("export", name));
    }

    private JsonObject Compare(string id, string other) => new Comparison(new PlanDifference(PlanOf(id), PlanOf(other))).ToJson();

    private FileContentHttpResult WorkOrder(string id, string other, string name) =>
        FileOf(id, Export.WorkOrder(name, PlanOf(id), PlanOf(other)));

    private FileContentHttpResult FileOf(string id, Export export) =>
        TypedResults.File(export.Make(store[id].Folder), fileDownloadName: export.Name);
}

internal sealed record CutRequest([property: Description("The id of any span of the section.")] string Span);

internal sealed record CutView(
    [property: Description("The services that are left with no route.")] IReadOnlyList<string> Lost,
    [property: Description("Those of the lost whose backup is cut too.")] IReadOnlyList<string> LostWithBackup,
    [property: Description("Those that go on over their backup.")] IReadOnlyList<string> Survived,
    [property: Description("Those that lose only their backup.")] IReadOnlyList<string> Exposed,
    double? LostGbps);

internal sealed record ExportView(string Name, string Title);
