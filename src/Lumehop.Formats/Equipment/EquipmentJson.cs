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
            Prices = EquipmentSections.Prices.Read(fields.Optional("prices"), new Prices()),
        };
    }

    public static void WriteMembers(JsonLayout json, Equipment equipment, bool withCoherent = true)
    {
        OokEquipment ook = equipment.Ook;
        json.Object("ook", () =>
        {
            EquipmentSections.Signal.Write(json, "signal", ook.Signal);
            EquipmentSections.Line.Write(json, "line", ook.Line);
            EquipmentSections.Node.Write(json, "node", ook.Node);
            json.Object("links", () => WriteOverrides(json, EquipmentSections.Line, ook.Links, ook.Line));
            json.Object("nodes", () => WriteOverrides(json, EquipmentSections.Node, ook.Nodes, ook.Node));
        });
        if (withCoherent)
            CoherentWriter.Write(json, "coherent", equipment.Coherent);
        EquipmentSections.Prices.Write(json, "prices", equipment.Prices);
    }

    private static OokEquipment ReadOok(JsonItem item, Network? network)
    {
        JsonFields fields = item.Fields().AllowOnly("signal", "line", "node", "links", "nodes");
        OokSignal signal = EquipmentSections.Signal.Read(fields.Optional("signal"), new OokSignal());
        OokLine line = EquipmentSections.Line.Read(fields.Optional("line"), new OokLine());
        OokNode node = EquipmentSections.Node.Read(fields.Optional("node"), new OokNode());
        return (fields.Optional("signal") ?? item).Build(_ => new OokEquipment { Signal = signal }) with
        {
            Line = line,
            Node = node,
            Links = ReadOverrides(fields.Optional("links"), EquipmentSections.Line, line, (id, entry) => KnownNames.Link(network, id, entry)),
            Nodes = ReadOverrides(fields.Optional("nodes"), EquipmentSections.Node, node, (name, entry) => KnownNames.Node(network, name, entry)),
        };
    }

    private static ImmutableSortedDictionary<string, T> ReadOverrides<T>(JsonItem? item, Section<T> section, T basis, Func<string, JsonItem, string> known)
        where T : class =>
        (item?.Fields().All ?? []).ToImmutableSortedDictionary(entry => known(entry.Key, entry.Item), entry => section.Read(entry.Item, basis), StringComparer.Ordinal);

    private static void WriteOverrides<T>(JsonLayout json, Section<T> section, ImmutableSortedDictionary<string, T> overrides, T basis)
        where T : class
    {
        foreach ((string name, T record) in overrides)
            section.WriteChanges(json, name, record, basis);
    }
}
