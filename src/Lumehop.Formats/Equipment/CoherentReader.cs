using System.Reflection;
using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats;

/// <summary>
/// Reads the "coherent" object over the built-in equipment. A list replaces a library; an object changes its entries by name.
/// </summary>
internal static class CoherentReader
{
    private const string NodesKey = "nodes";

    /// <param name="network">If given, each link and node that the equipment names must be in it.</param>
    public static CoherentEquipment Read(JsonItem item, Network? network)
    {
        CoherentEquipment builtIn = new();
        CoherentEquipment equipment = (CoherentEquipment)ReadRecord(item, typeof(CoherentEquipment), builtIn, skippedKey: NodesKey);
        JsonFields fields = item.Fields();
        foreach (JsonFields line in fields.Optional("lines")?.List(entry => entry.Fields()) ?? [])
        {
            KnownNames.Link(network, line.Required("link").Text(), line.Required("link"));
            KnownNames.Node(network, line.Required("from").Text(), line.Required("from"));
        }

        return item.Build(coherent =>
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
    private static RoadmSite ReadSite(JsonItem item, CoherentEquipment equipment)
    {
        bool statesRoadm = item.Fields().Optional("roadm") is not null;
        RoadmSite basis = new() { Roadm = statesRoadm ? equipment.Roadms.FirstOrDefault() : null };
        return (RoadmSite)ReadRecord(item, typeof(RoadmSite), basis);
    }

    /// <param name="skippedKey">A key that the caller reads itself.</param>
    private static object ReadRecord(JsonItem item, Type type, object? basis, string? skippedKey = null)
    {
        RecordShape shape = RecordShape.Of(type);
        JsonFields fields = item.Fields().AllowOnly([.. shape.Keys.Select(key => key.Name)]);
        foreach (RecordShape.Key key in shape.Keys.Where(key => basis is null && key.IsRequired && key.Name != skippedKey))
            fields.Required(key.Name);
        object record = shape.Start(basis);
        foreach ((string name, JsonItem stated) in fields.All.Where(field => field.Key != skippedKey))
        {
            RecordShape.Key key = shape.Keys.First(key => key.Name == name);
            bool isCleared = key.MayBeNull && stated.Kind == JsonValueKind.Null;
            stated.Build(value => key.Set(record, isCleared ? null : ReadValue(value, key.Type, key.Get(record))));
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
        MethodInfo typed = typeof(CoherentReader).GetMethod(nameof(Typed), BindingFlags.NonPublic | BindingFlags.Static)!;
        return typed.MakeGenericMethod(entry).Invoke(null, [entries])!;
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
                string suggestion = NearestName.Suggest(name, names, $"It has: {string.Join(", ", names.DefaultIfEmpty("none"))}.");
                string cure = $"{suggestion} To add one, give the whole list in [ ]; 'lumehop equipment' writes it out.";
                throw change.Error($"{changes.Name} has no '{name}' to change.", cure);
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
