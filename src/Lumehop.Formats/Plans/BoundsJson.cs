using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>The bounds of a plan file. The certificate names each fibre by its link and its first node, and omits weights of 0.</summary>
internal static class BoundsJson
{
    public static void WriteMembers(JsonLayout json, PlanBounds bounds, Network network)
    {
        json.Whole("wavelengths", bounds.Wavelengths);
        json.Whole("regenerators", bounds.Regenerators);
        json.Whole("sites", bounds.Sites);
        json.Number("cost", bounds.Cost);
        json.Whole("served", bounds.Served);
        if (bounds.Given is { } given)
            json.Object("given", () => WriteMembers(json, given), oneLine: true);
        if (!bounds.LeftOut.IsEmpty)
            json.Texts("leftOut", bounds.LeftOut);
        if (bounds.Certificate is not { Weights: var weights })
            return;
        if (weights.Length != network.Fibres.Length)
            throw new ModelException("The certificate must have one weight for each fibre of the network.");
        json.Rows("certificate", Enumerable.Range(0, weights.Length).Where(fibre => weights[fibre] > 0), fibre =>
        {
            json.Text("link", network.Links[network.Fibres[fibre].Link].Id);
            json.Text("from", network.Nodes[network.Fibres[fibre].From].Name);
            json.Whole("weight", weights[fibre]);
        });
    }

    public static PlanBounds Read(JsonItem item, Network network)
    {
        JsonFields fields = item.Fields();
        return new PlanBounds
        {
            Wavelengths = fields.Optional("wavelengths")?.Whole(),
            Regenerators = fields.Optional("regenerators")?.Whole(),
            Sites = fields.Optional("sites")?.Whole(),
            Cost = fields.Optional("cost")?.Number(),
            Served = fields.Optional("served")?.Whole(),
            Given = fields.Optional("given") is { } given ? ReadGiven(given.Fields()) : null,
            LeftOut = fields.Optional("leftOut")?.List(id => id.Text()) ?? [],
            Certificate = fields.Optional("certificate") is { } certificate ? ReadCertificate(certificate, network) : null,
        };
    }

    private static void WriteMembers(JsonLayout json, GivenBounds given)
    {
        json.Whole("wavelengths", given.Wavelengths);
        json.Whole("regenerators", given.Regenerators);
        json.Whole("sites", given.Sites);
        json.Number("cost", given.Cost);
    }

    private static GivenBounds ReadGiven(JsonFields fields) => new()
    {
        Wavelengths = fields.Optional("wavelengths")?.Whole(),
        Regenerators = fields.Optional("regenerators")?.Whole(),
        Sites = fields.Optional("sites")?.Whole(),
        Cost = fields.Optional("cost")?.Number(),
    };

    private static WavelengthCertificate ReadCertificate(JsonItem item, Network network)
    {
        int?[] weights = new int?[network.Fibres.Length];
        foreach (JsonItem entry in item.List(entry => entry))
        {
            JsonFields fields = entry.Fields();
            string id = fields.Required("link").Text();
            string from = fields.Required("from").Text();
            int weight = fields.Required("weight").Whole();
            if (FindFibre(network, id, from) is not { } fibre)
            {
                string cause = $"The certificate weighs link '{id}' from '{from}', but the network has no such fibre.";
                throw entry.Error(cause, "Name a link, and a node that it leads from.");
            }

            if (weights[fibre] is not null)
                throw entry.Error($"The certificate weighs link '{id}' from '{from}' twice.", "Keep one of the two.");
            if (weight < 0)
                throw entry.Error($"The certificate gives link '{id}' a negative weight.", "Give 0 or more.");
            weights[fibre] = weight;
        }

        return new WavelengthCertificate(weights.Select(weight => weight ?? 0));
    }

    private static int? FindFibre(Network network, string linkId, string from) =>
        network.FindLink(linkId) is { } link && network.FindNode(from) is { } node ? network.FindFibre(link, node) : null;
}
