using System.Reflection;
using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats;

/// <summary>Reads the "coherent" section over the built-in equipment. A list replaces a library; an object changes its entries by name.</summary>
internal static class CoherentReader
{
    private const string NodesKey = "nodes";

    /// <param name="network">If given, each link and node that the equipment names must be in it.</param>
    public static CoherentEquipment Read(JsonItem item, Network? network)
    {
        CoherentEquipment equipment = (CoherentEquipment)ReadRecord(item, typeof(CoherentEquipment), new CoherentEquipment(), later: NodesKey);
        JsonFields fields = item.Fields();
        foreach (JsonFields line in fields.Optional("lines")?.List(entry => entry.Fields()) ?? [])
        {
            KnownNames.Link(network, line.Required("link").Text(), line.Required("link"));
            KnownNames.Node(network, line.Required("from").Text(), line.Required("from"));
        }

        return item.Build(section =>
        {
            CoherentRules.CheckLibrary(equipment);
            _ = new SpectrumBand(equipment.BandMinThz, equipment.BandMaxThz);
            return equipment with
            {
                Nodes = (fields.Optional(NodesKey)?.Fields().All ?? []).ToImmutableSortedDictionary(
                    node => KnownNames.Node(network, node.Key, node.Item), node => ReadSite(node.Item, equipment), StringComparer.Ordinal),
            };
        });
    }

    // A node's own ROADM starts from the usual one, so that stating one figure does not change its power target too.
    private static RoadmSite ReadSite(JsonItem item, CoherentEquipment equipment) =>
        (RoadmSite)ReadRecord(item, typeof(RoadmSite), new RoadmSite { Roadm = item.Fields().Optional("roadm") is null ? null : equipment.Roadms.FirstOrDefault() });

    /// <param name="later">A key that the caller settles.</param>
    private static object ReadRecord(JsonItem item, Type type, object? basis, string? later = null)
    {
        RecordShape shape = RecordShape.Of(type);
        JsonFields fields = item.Fields().AllowOnly([.. shape.Keys.Select(key => key.Name)]);
        foreach (RecordShape.Key key in shape.Keys.Where(key => basis is null && key.IsRequired && key.Name != later))
            fields.Required(key.Name);
        object record = shape.Start(basis);
        foreach ((string name, JsonItem stated) in fields.All.Where(field => field.Key != later))
        {
            RecordShape.Key key = shape.Keys.First(key => key.Name == name);
            stated.Build(value => key.Set(record, key.MayBeNull && value.Kind == JsonValueKind.Null ? null : ReadValue(value, key.Type, key.Get(record))));
        }

        return record;
    }

    private static object ReadValue(JsonItem item, Type type, object? basis) => type switch
    {
        { IsEnum: true } => item.Choice(type),
        _ when type == typeof(double) => item.Number(),
        _ when type == typeof(int) => item.Whole(),
        _ when type == typeof(bool) => item.Flag(),
        _ when type == typeof(string) => item.Text(),
        _ when type == typeof(PenaltyPoint) => item.Build(ReadPenalty),
        _ when RecordShape.EntryOf(type) is { } entry => ReadList(item, entry, basis),
        _ => ReadRecord(item, type, basis),
    };

    private static PenaltyPoint ReadPenalty(JsonItem item) => item.List(entry => entry.Number()) is [double value, double penaltyDb]
        ? new PenaltyPoint(value, penaltyDb)
        : throw item.Error($"{item.Name} is not a pair.", "Give the amount and its penalty in dB, as in [4000, 0.5].");

    private static object ReadList(JsonItem item, Type entry, object? basis)
    {
        IEnumerable<object> entries = item.Kind == JsonValueKind.Object && RecordShape.Of(entry).NameKey is { } nameKey
            ? Amend([.. RecordShape.Entries(basis)], item, entry, nameKey)
            : item.List(value => ReadValue(value, entry, basis: null));
        return typeof(CoherentReader).GetMethod(nameof(Typed), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(entry).Invoke(null, [entries])!;
    }

    private static List<object> Amend(List<object> library, JsonItem changes, Type type, RecordShape.Key nameKey)
    {
        foreach ((string name, JsonItem change) in changes.Fields().All)
        {
            string[] names = [.. library.Select(entry => (string)nameKey.Get(entry)!)];
            int index = Array.IndexOf(names, name);

            // Were a mistyped name to add an entry, the one that was meant would silently keep its figures.
            if (index < 0)
            {
                string cure = NearestName.Suggest(name, names, $"It has: {string.Join(", ", names.DefaultIfEmpty("none"))}.");
                throw change.Error($"{changes.Name} has no '{name}' to change.", $"{cure} To add one, give the whole list in [ ]; 'lumehop equipment' writes it out.");
            }

            if (change.Kind == JsonValueKind.Null)
                library.RemoveAt(index);
            else
                library[index] = ReadRecord(change, type, library[index]);
        }

        return library;
    }

    private static ImmutableArray<T> Typed<T>(IEnumerable<object> entries) => [.. entries.Cast<T>()];
}
