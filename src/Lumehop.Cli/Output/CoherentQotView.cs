using System.Text.Json.Nodes;
using Lumehop.Model;
using static System.FormattableString;
using static Lumehop.Cli.Output.QotView;

namespace Lumehop.Cli.Output;

/// <summary>A route under the coherent model, span by span and mode by mode.</summary>
internal static class CoherentQotView
{
    /// <param name="isOfPlan">Whether the figures are those of one lightpath, and not means over the design load.</param>
    public static void Show(Terminal terminal, Problem problem, CoherentBreakdown route, bool isOfPlan)
    {
        DesignLoad load = problem.Equipment.Coherent.DesignLoad;
        string fullLoad = Invariant($"full, {load.BaudGbd:0.##} GBd every {load.SpacingGhz:0.##} GHz; figures are means over the channels");
        terminal.Fields("Load", [isOfPlan ? Words.Load(problem.Settings.Load) : fullLoad]);
        string contributions = $"OSNR {Db(route.OsnrDb)} dB and nonlinear SNR {Db(route.SnrNliDb)} dB";
        terminal.Field("GSNR", $"{Db(route.GsnrDb)} dB in {route.BaudGbd:0.##} GHz, from {contributions}");
        if (!isOfPlan && route.Bands.Length > 1)
            terminal.Fields("Bands", [.. route.Bands.Select(Described)]);
        terminal.Field("Received", $"{Db(route.ReceivedDbm)} dBm in a channel");
        terminal.Field("Dispersion", $"CD {route.CdPsPerNm:0} ps/nm, PMD {route.PmdPs:0.0} ps, PDL {route.PdlDb:0.0} dB");
        terminal.Line();
        terminal.Line("After each span, with all the noise so far:");
        ShowSpans(terminal, route);
        if (route.Modes.IsEmpty)
            return;
        terminal.Line();
        string which = isOfPlan ? "Its mode" : "Each mode on its worst channel, in a band full of that mode";
        double systemMarginDb = problem.Equipment.Coherent.MarginDb;
        terminal.Line(Invariant($"{which}; dB in 12.5 GHz, with {systemMarginDb} dB of system margin taken off the margin:"));
        int columns = isOfPlan ? 6 : 8;
        string[] header = ["Mode", "Gb/s", "GSNR", "Penalties", "Needs", "Margin", "On the best channel", "Works"];
        terminal.Table(header[..columns], route.Modes.Select(mode => Row(mode)[..columns]));
    }

    public static void AddTo(JsonObject json, CoherentBreakdown route)
    {
        json["osnrDb"] = Figure(route.OsnrDb);
        json["snrNliDb"] = Figure(route.SnrNliDb);
        json["gsnrDb"] = Figure(route.GsnrDb);
        json["worstGsnrDb"] = Figure(route.WorstGsnrDb);
        json["bands"] = JsonList.Of(route.Bands, band => new JsonObject
        {
            ["name"] = band.Name,
            ["channels"] = band.Channels,
            ["osnrDb"] = Figure(band.OsnrDb),
            ["snrNliDb"] = Figure(band.SnrNliDb),
            ["gsnrDb"] = Figure(band.GsnrDb),
            ["worstGsnrDb"] = Figure(band.WorstGsnrDb),
        });
        json["baudGbd"] = route.BaudGbd;
        json["cdPsPerNm"] = Figure(route.CdPsPerNm);
        json["pmdPs"] = Figure(route.PmdPs);
        json["pdlDb"] = Figure(route.PdlDb);
        json["receivedDbm"] = Figure(route.ReceivedDbm);
        json["spans"] = JsonList.Of(route.Spans, span => new JsonObject
        {
            ["link"] = span.Link,
            ["km"] = Figure(span.LengthKm),
            ["lossDb"] = Figure(span.LossDb),
            ["launchDbm"] = Figure(span.LaunchDbm),
            ["amplifier"] = span.Amplifier,
            ["gainDb"] = Figure(span.GainDb),
            ["osnrDb"] = Figure(span.OsnrDb),
            ["snrNliDb"] = Figure(span.SnrNliDb),
            ["gsnrDb"] = Figure(span.GsnrDb),
        });
        json["modes"] = JsonList.Of(route.Modes, mode => new JsonObject
        {
            ["transceiver"] = mode.Transceiver,
            ["mode"] = mode.Mode,
            ["gbps"] = mode.Gbps,
            ["requiredOsnrDb"] = mode.RequiredOsnrDb,
            ["gsnrDb"] = Figure(mode.GsnrDb),
            ["penaltyDb"] = Figure(mode.PenaltyDb),
            ["marginDb"] = Figure(mode.MarginDb),
            ["bestMarginDb"] = Figure(mode.BestMarginDb),
        });
    }

    private static string Described(BandQuality band) =>
        Invariant($"{band.Name}: GSNR {Db(band.GsnrDb)} dB over {band.Channels} channels, and {Db(band.WorstGsnrDb)} dB on the worst");

    private static void ShowSpans(Terminal terminal, CoherentBreakdown route)
    {
        string[] header = ["Link", "km", "Loss, dB", "Launch, dBm", "Amplifier", "Gain, dB", "OSNR, dB", "Nonlinear SNR, dB", "GSNR, dB"];
        terminal.Table(header, route.Spans.Select(string[] (span) =>
        [
            span.Link,
            Invariant($"{span.LengthKm:0.0}"),
            Db(span.LossDb),
            Db(span.LaunchDbm),
            span.Amplifier ?? "none",
            Db(span.GainDb),
            Db(span.OsnrDb),
            Db(span.SnrNliDb),
            Db(span.GsnrDb),
        ]));
    }

    private static string[] Row(ModeMargin mode) =>
    [
        $"{mode.Transceiver} {mode.Mode}",
        Invariant($"{mode.Gbps}"),
        Db(mode.GsnrDb),
        double.IsPositiveInfinity(mode.PenaltyDb) ? "past its limit" : Db(mode.PenaltyDb),
        Db(mode.RequiredOsnrDb),
        Db(mode.MarginDb),
        Db(mode.BestMarginDb),
        Verdict(mode),
    ];

    private static string Verdict(ModeMargin mode) => mode switch
    {
        { MarginDb: >= 0 } => "yes",
        { BestMarginDb: >= 0 } => "on some channels",
        { LacksPower: true } => "no: too little power",
        _ => "no",
    };

    private static string Db(double? value) => value is { } db && double.IsFinite(db) ? Invariant($"{db:0.00}") : "-";
}
