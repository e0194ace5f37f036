using System.ComponentModel;
using Lumehop.Workbench.Editing;
using Lumehop.Workbench.Jobs;
using Lumehop.Workbench.Scenarios;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using static Lumehop.Workbench.Http.ScenarioRoutes;

namespace Lumehop.Workbench.Http;

internal sealed class InputRoutes(ScenarioStore store, JobQueue jobs)
{
    private const string RolePurpose = "The option that is to name it, such as 'traffic', or 'none'. By default its content decides.";

    public void Map(RouteGroupBuilder scenario)
    {
        scenario.MapPut("/files/{name}", UploadAsync).WithMetadata(new Upload()).WithSummary("Add or replace a file, sent as the body");
        scenario.MapGet("/files/{name}", Download).ProducesFile().WithSummary("One of its files");
        scenario.MapDelete("/files/{name}", Remove).WithSummary("Stop using a file");
        scenario.MapGet("/inputs", (string id) => InputsView.Of(store[id].Now)).WithSummary("What was read: tables, map and errors");
        scenario.MapPost("/edits", Edit).WithSummary("Change, add or remove rows of its tables, as one step");
        scenario.MapPost("/headings", Explain).WithSummary("Say what one of your own headings means");
    }

    private static InputSet RequireFile(InputSet inputs, string name) =>
        inputs.Inputs.Files.Contains(name) ? inputs : throw Refusal.NotFound("file", name);

    private async Task<ScenarioView> UploadAsync(
        string id, string name, [Description(RolePurpose)] string? role, [FromHeader(Name = IfMatch)] string? revision, HttpRequest request)
    {
        store[id].Now.Require(revision);
        using MemoryStream body = new();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        if (body.Length == 0)
            throw new InputException(name, line: null, "The file is empty.", "Check that it is the right file, and that it was saved.");
        return Change(id, revision, inputs => FileRoles.Add(inputs, name, body.ToArray(), role));
    }

    private FileContentHttpResult Download(string id, string name) =>
        TypedResults.File(RequireFile(store[id].Now.Inputs, name).Read(name), fileDownloadName: name);

    private ScenarioView Remove(string id, string name, [FromHeader(Name = IfMatch)] string? revision) =>
        Change(id, revision, inputs => RequireFile(inputs, name).Without(name));

    private ScenarioView Edit(string id, Edit[] edits, [FromHeader(Name = IfMatch)] string? revision) =>
        Change(id, revision, inputs => TableEdits.Apply(inputs, Refusal.WithoutNull(edits, "edits")));

    private ScenarioView Explain(string id, HeadingMeaning asked, [FromHeader(Name = IfMatch)] string? revision) =>
        Change(id, revision, inputs => TableEdits.ExplainHeading(inputs, asked.Heading, asked.Means));

    private ScenarioView Change(string id, string? revision, Func<InputSet, InputSet> change)
    {
        store[id].Change(revision, change);
        return ScenarioView.Of(store[id], jobs);
    }
}

internal sealed record HeadingMeaning(
    string Heading,
    [property: Description("One of a table's 'columns', 'keep' or 'ignore'. Null takes back what was said.")] string? Means);
