using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>Writes the members of a plan file.</summary>
internal static class PlanWriter
{
    public static void WriteMembers(JsonLayout json, Plan plan)
    {
        json.Text("format", plan.Problem.Settings.Groom ? PlanFile.GroomedFormat : PlanFile.Format);
        if (plan.Problem.Settings.Rules > ProblemSettings.FirstRules)
            json.Whole("rules", plan.Problem.Settings.Rules);
        json.Object("problem", () => ProblemWriter.WriteMembers(json, plan.Problem));
        if (plan.Provenance is { } provenance)
            json.Object("provenance", () => Write(json, provenance));
        if (plan.Summary is { } summary)
            json.Object("summary", () => SummaryJson.WriteMembers(json, summary, plan.Provenance));
        if (plan.Bounds is { } bounds)
            json.Object("bounds", () => BoundsJson.WriteMembers(json, bounds, plan.Problem.Network));
        json.Rows("connections", plan.Connections, connection => Write(json, connection, plan.Problem.Grid));
        if (plan.Problem.Settings.Groom || !plan.Services.IsEmpty)
            json.Rows("services", plan.Services, service => Write(json, service));
        json.Rows("blocked", plan.Blocked, entry => Write(json, entry));
        if (plan.CureForAll is { } cure)
            RemedyJson.Write(json, cure);
    }

    private static void Write(JsonLayout json, Provenance provenance)
    {
        json.Text("algorithm", provenance.Algorithm);
        if (!provenance.Minimize.IsEmpty)
            json.Texts("minimize", [.. provenance.Minimize.Select(KebabCase.Of)]);
        json.Whole("seed", provenance.Seed);
        json.Whole("k", provenance.K);
        json.Whole("nonTransparent", provenance.NonTransparent);
        json.Texts("notes", provenance.Notes, oneLine: false);
    }

    public static void Write(JsonLayout json, Connection connection, SpectrumGrid grid)
    {
        json.Text("id", connection.Id);
        json.Text("from", connection.From);
        json.Text("to", connection.To);
        json.Text("role", KebabCase.Of(connection.Role));
        if (!connection.Demands.IsEmpty)
            json.Texts("demands", connection.Demands);
        if (!connection.SharedRisks.IsEmpty)
            json.InlineRows("sharedRisks", connection.SharedRisks, risk => RiskJson.WriteMembers(json, risk));
        json.Rows("lightpaths", connection.Lightpaths, lightpath => Write(json, lightpath, grid));
    }

    private static void Write(JsonLayout json, Lightpath lightpath, SpectrumGrid grid)
    {
        json.Texts("nodes", lightpath.Nodes);
        if (!lightpath.Links.IsDefaultOrEmpty)
            json.Texts("links", lightpath.Links);
        if (grid is FlexibleGrid { Band: var band })
        {
            WriteCoherent(json, lightpath, lightpath.Channel ?? band.ChannelOf(lightpath.Slots));
            return;
        }

        if (lightpath.Slots.Width != 1)
            throw new ModelException("On the fixed grid, a plan file can only hold lightpaths that are one wavelength wide.");
        json.Whole("wavelength", lightpath.Slots.First);
        json.Number("qDb", lightpath.QDb);
    }

    private static void WriteCoherent(JsonLayout json, Lightpath lightpath, FlexChannel channel)
    {
        json.Text("transceiver", lightpath.Transceiver);
        json.Text("mode", lightpath.Mode);
        if (lightpath.Carriers != 1)
            json.Whole("carriers", lightpath.Carriers);
        json.Number("gbps", lightpath.Gbps);
        json.Whole("n", channel.N);
        json.Whole("m", channel.M);
        json.Number("gsnrDb", lightpath.GsnrDb);
        json.Number("marginDb", lightpath.MarginDb);
    }

    public static void Write(JsonLayout json, Service service)
    {
        json.Text("id", service.Id);
        json.Text("from", service.From);
        json.Text("to", service.To);
        json.Number("gbps", service.Gbps);
        json.Text("role", KebabCase.Of(service.Role));
        json.Texts("over", service.Over.IsDefault ? [] : service.Over);
    }

    private static void Write(JsonLayout json, BlockedConnection entry)
    {
        json.Text("id", entry.Id);
        json.Text("from", entry.From);
        json.Text("to", entry.To);
        json.Text("cause", KebabCase.Of(entry.Cause));
        json.Text("cure", entry.Cure);
        if (entry.Remedy is { } remedy)
            RemedyJson.Write(json, remedy);
    }
}
