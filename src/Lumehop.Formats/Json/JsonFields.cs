using System.Text.Json;

namespace Lumehop.Formats.Json;

/// <summary>The keys of a JSON object, in the file's order. A repeated key is an error, since either value could be meant.</summary>
internal sealed class JsonFields
{
    private readonly JsonItem _owner;
    private readonly OrderedDictionary<string, JsonItem> _items;

    public JsonFields(JsonItem owner)
    {
        _owner = owner;
        _items = new OrderedDictionary<string, JsonItem>(owner.Element.GetPropertyCount());
        foreach (JsonProperty property in owner.Element.EnumerateObject())
        {
            JsonItem item = new(owner.Source, property.Value, KeyOf(property), IsElement: false);
            if (!_items.TryAdd(item.Key!, item))
            {
                string cause = FormattableString.Invariant($"Key '{item.Key}' is also on line {_items[item.Key!].Line}.");
                throw item.Error(cause, "Keep one of the two.");
            }
        }
    }

    public IEnumerable<(string Key, JsonItem Item)> All => _items.Select(pair => (pair.Key, pair.Value));

    /// <summary>Null if the key is absent, or its value is null.</summary>
    public JsonItem? Optional(string key) => _items.TryGetValue(key, out JsonItem item) && item.Kind != JsonValueKind.Null ? item : null;

    public JsonItem Required(string key)
    {
        if (_items.TryGetValue(key, out JsonItem item))
            return item;
        string cure = NearestName.Find(key, _items.Keys) is { } near ? $"Is '{near}' meant to be '{key}'?" : "Add it.";
        throw _owner.Error($"{_owner.Name} has no '{key}'.", cure);
    }

    /// <summary>Refuses any other key, so that a mistyped one cannot leave a default in force.</summary>
    public JsonFields AllowOnly(params ReadOnlySpan<string> keys)
    {
        foreach ((string key, JsonItem item) in _items)
        {
            if (keys.Contains(key))
                continue;
            string cure = NearestName.Suggest(key, keys.ToArray(), $"Use one of: {string.Join(", ", keys)}.");
            throw item.Error($"Key '{key}' is not known here.", cure);
        }

        return this;
    }

    private string KeyOf(JsonProperty property)
    {
        try
        {
            return property.Name;
        }
        catch (InvalidOperationException)
        {
            throw (_owner with { Element = property.Value }).BrokenEscape();
        }
    }
}
