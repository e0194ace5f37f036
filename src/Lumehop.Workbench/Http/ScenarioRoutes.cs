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
        api.MapGet("/scenarios/{id}", Open).WithSummary("One scenario");
        api.MapPatch("/scenarios/{id}", Change).WithSummary("Rename a scenario, or set its options");
        api.MapDelete("/scenarios/{id}", Remove).WithSummary("Move a scenario to the folder .removed");
        api.MapPost("/scenarios/{id}/undo", Undo).WithSummary("Take back the last change of its files or options");
        api.MapPost("/scenarios/{id}/redo", Redo).WithSummary("Make that change again");
    }

    private static InputSet With(InputSet inputs, KeyValuePair<string, JsonElement> option) =>
        inputs.With(option.Key, option.Value.ValueKind switch
        {
            JsonValueKind.Null or JsonValueKind.False => null,
            JsonValueKind.String => TextOf(option.Value),
            JsonValueKind.Number or JsonValueKind.True => option.Value.GetRawText(),
            _ => throw new InputException(option.Key, line: null, "An option has one value.", "Write a list as text, with commas between."),
        });

    /// <summary>Unlike GetString, this reports half of a surrogate pair as a fault in the JSON.</summary>
    private static string? TextOf(JsonElement text) => text.Deserialize<string>();

    private ScenarioView View(Scenario scenario) => ScenarioView.Of(scenario, jobs);

    /// <summary>Whoever looks at one scenario is likely to ask for a quote next.</summary>
    private ScenarioView Open(string id)
    {
        store[id].Now.Plan?.WarmUp();
        return View(store[id]);
    }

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
        InputSet Set(InputSet inputs) => (asked.Options ?? []).Aggregate(inputs, With);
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
    [property: Description("Each a string, a number or true. Null or false removes one.")]
    Dictionary<string, JsonElement>? Options = null);

internal sealed record OptionView(string Name, OptionKind Kind, string Help, string[] Choices);
