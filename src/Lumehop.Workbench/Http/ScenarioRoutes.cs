using System.ComponentModel;
using System.Text.Json;
using Lumehop.Workbench.Jobs;
using Lumehop.Workbench.Scenarios;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Lumehop.Workbench.Http;

internal sealed class ScenarioRoutes(ScenarioStore store, JobQueue jobs)
{
    public const string IfMatch = "If-Match";

    public void Map(RouteGroupBuilder api)
    {
        api.MapGet("/examples", () => Example.All).WithSummary("The cases that a scenario can start from");
        api.MapGet("/options", Options).WithSummary("The options that a scenario can have");
        api.MapGet("/scenarios", () => store.All.Select(View).ToArray()).WithSummary("Every scenario");
        api.MapPost("/scenarios", Create).WithSummary("Make a scenario, empty or from an example");
        api.MapGet("/scenarios/{id}", (string id) => View(store[id])).WithSummary("One scenario");
        api.MapPatch("/scenarios/{id}", Change).WithSummary("Rename a scenario, or set its options");
        api.MapDelete("/scenarios/{id}", Remove).WithSummary("Move a scenario to the folder .removed");
        api.MapPost("/scenarios/{id}/undo", Undo).WithSummary("Take back the last change of its files or options");
        api.MapPost("/scenarios/{id}/redo", Redo).WithSummary("Make that change again");
    }

    private static string? TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null or JsonValueKind.False => null,
        JsonValueKind.String => value.GetString(),
        _ => value.GetRawText(),
    };

    private ScenarioView View(Scenario scenario) => ScenarioView.Of(scenario, jobs);

    private OptionView[] Options()
    {
        OptionView Describe(string name, OptionKind kind)
        {
            (string help, string[] choices) = store.Parser.Describe(name);
            return new(name, kind, help, choices);
        }

        return [.. store.Parser.Kinds.Select(option => Describe(option.Key, option.Value))];
    }

    private Created<ScenarioView> Create(NewScenario asked)
    {
        Scenario scenario = store.Create(asked.Name, inputs => asked.Example is { } id ? Example.Find(id).AddTo(inputs) : inputs);
        return TypedResults.Created($"/api/scenarios/{Uri.EscapeDataString(scenario.Id)}", View(scenario));
    }

    private ScenarioView Change(string id, ScenarioChange asked, [FromHeader(Name = IfMatch)] string? revision)
    {
        InputSet Set(InputSet inputs) => (asked.Options ?? []).Aggregate(inputs, (set, option) => set.With(option.Key, TextOf(option.Value)));
        store[id].Change(revision, Set, asked.Name is null ? null : ScenarioStore.ValidName(asked.Name));
        return View(store[id]);
    }

    private NoContent Remove(string id, [FromHeader(Name = IfMatch)] string? revision)
    {
        store.Remove(id, revision);
        jobs.Forget(id);
        return TypedResults.NoContent();
    }

    private ScenarioView Undo(string id, [FromHeader(Name = IfMatch)] string? revision)
    {
        store[id].Undo(revision);
        return View(store[id]);
    }

    private ScenarioView Redo(string id, [FromHeader(Name = IfMatch)] string? revision)
    {
        store[id].Redo(revision);
        return View(store[id]);
    }
}

internal sealed record NewScenario(string Name, string? Example = null);

internal sealed record ScenarioChange(
    string? Name = null,
    [property: Description("Each a string, a number or true. Null or false removes one.")] Dictionary<string, JsonElement>? Options = null);

internal sealed record OptionView(string Name, OptionKind Kind, string Help, string[] Choices);
