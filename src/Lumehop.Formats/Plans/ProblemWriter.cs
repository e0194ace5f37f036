using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>Writes the problem of a plan file, with every figure that decides whether the plan is valid.</summary>
internal static class ProblemWriter
{
    public static void WriteMembers(JsonLayout json, Problem problem)
    {
        json.Object("settings", () => ProblemSettingsJson.WriteMembers(json, problem.Settings));
        json.Object("network", () =>
        {
            json.Rows("nodes", problem.Network.Nodes, node => Write(json, node));
            json.Rows("links", problem.Network.Links, link => Write(json, link));
        });
        bool withClientTypes = problem.Equipment.Coherent.TellsClientsApart;
        json.Rows("demands", problem.Demands, demand => Write(json, demand, withClientTypes));
        if (!problem.DisjointGroups.IsEmpty)
            json.Rows("disjointGroups", problem.DisjointGroups, group => DemandRulesJson.Write(json, group));
        if (!problem.Live.IsEmpty)
            json.Rows("live", problem.Live, circuit => PlanWriter.Write(json, circuit, problem.Grid));
        if (!problem.LiveServices.IsEmpty)
            json.Rows("liveServices", problem.LiveServices, service => PlanWriter.Write(json, service));
        if (!problem.Waived.IsEmpty)
            json.Texts("waived", problem.Waived);
        CandidatesJson.WriteMembers(json, problem);
        json.Object("equipment", () => EquipmentJson.WriteMembers(json, problem.Equipment, withCoherent: problem.Grid.IsFlexible));
    }

    private static void Write(JsonLayout json, Node node)
    {
        json.Text("name", node.Name);
        json.Number("lat", node.Position?.Latitude);
        json.Number("lon", node.Position?.Longitude);
        if (node.Type != NodeType.Roadm)
            json.Text("type", KebabCase.Of(node.Type));
        if (!node.CanRegenerate)
            json.Flag("canRegenerate", value: false);
        json.Number("sitePrice", node.SitePrice);
        if (!node.CanGroom)
            json.Flag("canGroom", value: false);
        json.Number("hubGbps", node.HubGbps);
        DetailsJson.Write(json, node.Details);
    }

    private static void Write(JsonLayout json, Link link)
    {
        json.Text("id", link.Id);
        json.Text("from", link.From);
        json.Text("to", link.To);
        json.Number("km", link.LengthKm);
        if (link.OneWay)
            json.Flag("oneWay", value: true);
        json.Text("pair", link.Pair);
        json.Text("cable", link.Cable);
        if (!link.Srlgs.IsEmpty)
            json.Texts("srlgs", link.Srlgs);
        json.Number("lossDb", link.LossDb);
        json.Number("lossDbAz", link.LossDbAz);
        json.Number("lossDbZa", link.LossDbZa);
        json.Number("spans", link.Spans);
        json.Text("amplifier", link.Amplifier);
        json.Text("fibre", link.FibreType);
        if (!link.Bands.IsEmpty)
            json.Texts("bands", link.Bands);
        if (!link.Barred.IsEmpty)
            json.InlineRows("barred", link.Barred, range => Write(json, range));
        DetailsJson.Write(json, link.Details);
    }

    private static void Write(JsonLayout json, SlotRange range)
    {
        json.Whole("first", range.First);
        json.Whole("last", range.Last);
    }

    private static void Write(JsonLayout json, Demand demand, bool withClientType)
    {
        json.Text("id", demand.Id);
        json.Text("from", demand.From);
        json.Text("to", demand.To);
        json.Whole("count", demand.Count);
        json.Number("gbps", demand.Gbps);
        json.Text("clientType", withClientType ? demand.Port?.Type : null);
        DemandRulesJson.WriteMembers(json, demand);
        DetailsJson.Write(json, demand.Details);
    }
}
