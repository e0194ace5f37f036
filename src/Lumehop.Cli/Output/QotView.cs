using System.Text.Json.Nodes;
using Lumehop.Model;
using Lumehop.Physics.Ook;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>The quality of one route, as text or JSON.</summary>
internal sealed record QotView(Problem Problem, RouteQuality Quality)
{
    /// <summary>Whether the route is a lightpath of a plan, and was judged within it.</summary>
    public bool IsOfPlan { get; init; }

    private Route Route => Quality.Route;

    private OokBreakdown? Ook => Quality.Ook;

    private double? LengthKm => Route.Fibres.All(HasLength) ? Route.LengthKm : null;

    private string Verdict
    {
        get
        {
            if (Quality.Shortfall is { } shortfall)
                return $"NOT feasible: {shortfall}";
            return !IsOfPlan && Ook is { IsTransparent: false } ? "feasible alone, but within the safety margin" : "feasible";
        }
    }

    public void Show(Terminal terminal)
    {
        terminal.Fields("Path", [Route.ToString()]);
        terminal.Field("Length", $"{(LengthKm is { } km ? Invariant($"{km:0.###} km") : "unknown")}, {Words.Count(Route.Hops, "link")}");
        terminal.Fields("Model", [Words.Model(Problem)]);
        terminal.Fields("Amplifiers", PlantWords.AssumedSites(Problem, route: Route));
        terminal.Fields("Verdict", [Verdict]);
        if (Quality.Coherent is { } coherent)
            CoherentQotView.Show(terminal, Problem, coherent, IsOfPlan);
        if (Ook is not { } ook)
            return;
        terminal.Field("Q", $"{ook.QDb:0.00} dB alone (margin {ook.MarginDb:0.00} dB, bit error ratio {ook.Ber:0.0e+0})");
        terminal.Field("", $"{ook.LoadedQDb:0.00} dB with a lit neighbour on each side and one other arrival at each node (*)");
        terminal.Line();
        terminal.Table(["Impairment", "Penalty, dB", "Q after it, dB", "Share"], ook.Impairments.Select(string[] (impairment) =>
        [
            impairment.Name + (impairment.NeedsOtherLightpaths ? " (*)" : ""),
            Invariant($"{impairment.PenaltyDb:0.00}"),
            Invariant($"{impairment.QAfterDb:0.00}"),
            Words.Percent(impairment.Share),
        ]));
    }

    public JsonObject ToJson()
    {
        Lightpath named = Route.ToLightpath(SlotRange.Wavelength(1));
        JsonObject json = new()
        {
            ["model"] = KebabCase.Of(Problem.Settings.Qot),
            ["nodes"] = JsonList.Of(named.Nodes),
            ["links"] = JsonList.Of(named.Links),
            ["km"] = Figure(LengthKm),
            ["feasible"] = Quality.IsFeasible,
        };
        if (Problem.Settings.ReachKm is { } reachKm)
            json["reachKm"] = reachKm;
        if (Quality.Coherent is { } coherent)
            CoherentQotView.AddTo(json, coherent);
        if (Ook is not { } ook)
            return json;
        json["transparent"] = ook.IsTransparent;
        json["qDb"] = Figure(ook.QDb);
        json["marginDb"] = Figure(ook.MarginDb);
        json["loadedQDb"] = Figure(ook.LoadedQDb);
        json["ber"] = double.IsFinite(ook.Ber) ? ook.Ber : null;
        json["impairments"] = JsonList.Of(ook.Impairments, impairment => new JsonObject
        {
            ["name"] = impairment.Name,
            ["penaltyDb"] = Figure(impairment.PenaltyDb),
            ["qAfterDb"] = Figure(impairment.QAfterDb),
            ["share"] = Figure(impairment.Share),
            ["needsOtherLightpaths"] = impairment.NeedsOtherLightpaths,
        });
        return json;
    }

    // Extreme equipment can drive Q to minus infinity, for which JSON has no number.
    public static double? Figure(double? value) => value is { } number && double.IsFinite(number) ? Math.Round(number, 6) : null;

    private bool HasLength(int fibre) => Problem.Network.Links[Problem.Network.Fibres[fibre].Link].LengthKm is not null;
}
