using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats;

/// <summary>Equipment as a JSON object: a file of its own, or a part of a plan file.</summary>
internal static class EquipmentJson
{
    /// <param name="network">If given, each link and node that the equipment names must be in it.</param>
    public static Equipment Read(JsonItem item, Network? network)
    {
        JsonFields fields = item.Fields().AllowOnly("$schema", "ook", "coherent", "prices");
        return new Equipment
        {
            Ook = fields.Optional("ook") is { } ook ? ReadOok(ook, network) : new OokEquipment(),
            Coherent = fields.Optional("coherent") is { } coherent ? CoherentReader.Read(coherent, network) : new CoherentEquipment(),
            Prices = EquipmentKeys.Prices.Read(fields.Optional("prices"), new Prices()),
        };
    }

    public static void WriteMembers(JsonLayout json, Equipment equipment, bool withCoherent = true)
    {
        OokEquipment ook = equipment.Ook;
        json.Object("ook", () =>
        {
            EquipmentKeys.Signal.Write(json, "signal", ook.Signal);
            EquipmentKeys.Line.Write(json, "line", ook.Line);
            EquipmentKeys.Node.Write(json, "node", ook.Node);
            json.Object("links", () => WriteOverrides(json, EquipmentKeys.Line, ook.Links, ook.Line));
            json.Object("nodes", () => WriteOverrides(json, EquipmentKeys.Node, ook.Nodes, ook.Node));
        });
        if (withCoherent)
            CoherentWriter.Write(json, "coherent", equipment.Coherent);
        EquipmentKeys.Prices.Write(json, "prices", equipment.Prices);
    }

    private static OokEquipment ReadOok(JsonItem item, Network? network)
    {
        JsonFields fields = item.Fields().AllowOnly("signal", "line", "node", "links", "nodes");
        OokSignal signal = EquipmentKeys.Signal.Read(fields.Optional("signal"), new OokSignal());
        OokLine line = EquipmentKeys.Line.Read(fields.Optional("line"), new OokLine());
        OokNode node = EquipmentKeys.Node.Read(fields.Optional("node"), new OokNode());
        return (fields.Optional("signal") ?? item).Build(_ => new OokEquipment { Signal = signal }) with
        {
            Line = line,
            Node = node,
            Links = ReadOverrides("links", EquipmentKeys.Line, line, KnownNames.Link),
            Nodes = ReadOverrides("nodes", EquipmentKeys.Node, node, KnownNames.Node),
        };

        ImmutableSortedDictionary<string, T> ReadOverrides<T>(
            string key, RecordKeys<T> keys, T basis, Func<Network?, string, JsonItem, string> requireKnown)
            where T : class =>
            (fields.Optional(key)?.Fields().All ?? []).ToImmutableSortedDictionary(
                entry => requireKnown(network, entry.Key, entry.Item),
                entry => keys.Read(entry.Item, basis),
                StringComparer.Ordinal);
    }

    private static void WriteOverrides<T>(JsonLayout json, RecordKeys<T> keys, ImmutableSortedDictionary<string, T> overrides, T basis)
        where T : class
    {
        foreach ((string name, T record) in overrides)
            keys.WriteChanges(json, name, record, basis);
    }
}
