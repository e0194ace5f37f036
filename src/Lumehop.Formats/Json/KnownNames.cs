using Lumehop.Model;

namespace Lumehop.Formats.Json;

/// <summary>Passes a name on if the network has it, or if there is no network to ask; otherwise reports it at its line.</summary>
internal static class KnownNames
{
    public static string Node(Network? network, string name, JsonItem place) =>
        network is null || network.FindNode(name) is not null
            ? name
            : throw new InputException([UnknownNode.Error(place.Source.Path, place.Line, name, network)]);

    public static string Link(Network? network, string id, JsonItem place)
    {
        if (network is null || network.FindLink(id) is not null)
            return id;
        string cure = NearestName.Suggest(id, network.Links.Select(link => link.Id), "Use the id of a link.");
        throw place.Error($"Link '{id}' is not in the network.", cure);
    }
}
