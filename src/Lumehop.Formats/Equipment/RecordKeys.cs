using System.Text.Json;
using Lumehop.Formats.Json;

namespace Lumehop.Formats;

/// <summary>The optional keys of one JSON object, each tied to a property of a record.</summary>
internal sealed class RecordKeys<T>
    where T : class
{
    private readonly OrderedDictionary<string, Key> _keys = [];

    public RecordKeys<T> Number(string name, Func<T, double> get, Func<T, double, T> set) => Add(name, new Key(
        (record, item) => set(record, item.Number()),
        (json, record) => json.Number(name, get(record)),
        (record, other) => get(record).Equals(get(other))));

    /// <summary>A number that is written only where it is not the usual one.</summary>
    public RecordKeys<T> NumberUnless(double usual, string name, Func<T, double> get, Func<T, double, T> set) => Add(name, new Key(
        (record, item) => set(record, item.Number()),
        (json, record) => json.Number(name, get(record).Equals(usual) ? null : get(record)),
        (record, other) => get(record).Equals(get(other))));

    public RecordKeys<T> Text(string name, Func<T, string> get, Func<T, string, T> set) => Add(name, new Key(
        (record, item) => set(record, item.Text()),
        (json, record) => json.Text(name, get(record)),
        (record, other) => get(record) == get(other)));

    public RecordKeys<T> NumberOrNull(string name, Func<T, double?> get, Func<T, double?, T> set) => Add(name, new Key(
        (record, item) => set(record, item.Kind == JsonValueKind.Null ? null : item.Number()),
        (json, record) =>
        {
            if (get(record) is { } number)
                json.Number(name, number);
            else
                json.Null(name);
        },
        (record, other) => get(record).Equals(get(other))));

    public RecordKeys<T> Numbers(string name, Func<T, ImmutableArray<double>> get, Func<T, ImmutableArray<double>, T> set) =>
        Add(name, new Key(
            (record, item) => set(record, item.List(entry => entry.Number())),
            (json, record) => json.List(name, get(record), number => json.Number(key: null, number), oneLine: true),
            (record, other) => get(record).SequenceEqual(get(other))));

    /// <summary>The base record with the keys that the object states, if there is one.</summary>
    public T Read(JsonItem? stated, T basis)
    {
        T record = basis;
        foreach ((string name, JsonItem item) in stated?.Fields().AllowOnly([.. _keys.Keys]).All ?? [])
            record = item.Build(value => _keys[name].Read(record, value));
        return record;
    }

    public void Write(JsonLayout json, string name, T record) => json.Object(name, () => Write(json, record, _keys.Values));

    /// <summary>Writes, on one line, only the keys that differ from the base record.</summary>
    public void WriteChanges(JsonLayout json, string name, T record, T basis) =>
        json.Object(name, () => Write(json, record, _keys.Values.Where(key => !key.IsSame(record, basis))), oneLine: true);

    private static void Write(JsonLayout json, T record, IEnumerable<Key> keys)
    {
        foreach (Key key in keys)
            key.Write(json, record);
    }

    private RecordKeys<T> Add(string name, Key key)
    {
        _keys.Add(name, key);
        return this;
    }

    private sealed record Key(Func<T, JsonItem, T> Read, Action<JsonLayout, T> Write, Func<T, T, bool> IsSame);
}
