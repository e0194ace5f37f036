using System.Text.Json.Nodes;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>Each lightpath of one connection of a plan, as text or JSON.</summary>
internal sealed record ConnectionQotView(Problem Problem, ImmutableArray<LightpathQuality> Lightpaths)
{
    public void Show(Terminal terminal)
    {
        terminal.Fields("Connection", [Lightpaths[0].ConnectionId]);
        foreach (LightpathQuality lit in Lightpaths)
        {
            terminal.Line();
            int count = Lightpaths.Last(other => other.Role == lit.Role).Number;
            string role = lit.Role == ConnectionRole.Protection ? " on the backup" : "";
            string direction = lit.IsReturn ? ", the way back" : "";
            terminal.Field("Lightpath", $"{lit.Number} of {count}{role}{direction}");
            if (lit.Carrier is { } carrier)
                terminal.Fields("Carrier", [carrier]);
            terminal.Fields("Channel", [ChannelOf(lit.Lightpath)]);
            if (lit.QDb is { } qDb)
                terminal.Field("Q in the plan", $"{qDb:0.00} dB with all its lightpaths lit");
            new QotView(Problem, lit.Quality) { IsOfPlan = true }.Show(terminal);
        }
    }

    public JsonObject ToJson() => new() { ["connection"] = Lightpaths[0].ConnectionId, ["lightpaths"] = JsonList.Of(Lightpaths, ToJson) };

    private static string ChannelOf(Lightpath lightpath)
    {
        if (lightpath.Channel is not { } channel)
            return Invariant($"wavelength {lightpath.Slots.First}");
        string spectrum = Invariant($"{channel.CentreGhz / 1000:0.#####} THz, {channel.M * SpectrumBand.SlotGhz} GHz wide");
        string carriers = Words.Count(lightpath.Carriers, "carrier");
        return Invariant($"{spectrum} (n = {channel.N}, m = {channel.M}); {carriers} of {lightpath.Mode}");
    }

    private JsonObject ToJson(LightpathQuality lit)
    {
        JsonObject json = new QotView(Problem, lit.Quality).ToJson();
        json.Insert(0, "role", KebabCase.Of(lit.Role));
        json.Insert(1, "lightpath", lit.Number);
        json.Insert(2, "direction", lit.IsReturn ? "return" : "forward");
        if (lit.Lightpath.Channel is { } channel)
            (json["n"], json["m"], json["carriers"]) = (channel.N, channel.M, lit.Lightpath.Carriers);
        else
            json["wavelength"] = lit.Lightpath.Slots.First;
        if (lit.Carrier is not null)
            json["carrier"] = lit.Carrier;
        if (lit.QDb is not null)
            json["planQDb"] = QotView.Figure(lit.QDb);
        return json;
    }
}
