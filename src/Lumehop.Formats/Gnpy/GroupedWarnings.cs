using System.Text.Json;
using Lumehop.Formats.Json;

namespace Lumehop.Formats.Gnpy;

/// <summary>Gathers warnings, so that what holds for hundreds of elements is said once, with their names.</summary>
internal sealed class GroupedWarnings
{
    private readonly OrderedDictionary<(string Cause, string Cure), (Place First, List<string> Names)> _warnings = [];

    /// <param name="cause">A sentence without its full stop, which the names will follow.</param>
    public void Add(Place place, string cause, string name, string cure = "")
    {
        if (!_warnings.TryGetValue((cause, cure), out (Place First, List<string> Names) group))
            _warnings.Add((cause, cure), group = (place, []));
        group.Names.Add(name);
    }

    /// <summary>
    /// GNPy ignores keys that it does not know, so real files have some. They get a warning, as a misspelt key leaves a default in force.
    /// </summary>
    public void UnknownKeys(JsonFields fields, string owner, params ReadOnlySpan<string> known)
    {
        foreach ((string key, JsonItem item) in fields.All)
        {
            if (!known.Contains(key))
                Add(item.Place(), $"Key '{key}' is not known, and has no effect", owner, NearestName.Suggest(key, known.ToArray(), ""));
        }
    }

    /// <summary>Warns of keys that GNPy's YANG models define and its code never reads, unless they are 0 or false.</summary>
    public void IdleKeys(JsonFields fields, string owner, params ReadOnlySpan<string> keys)
    {
        foreach (string key in keys)
        {
            if (fields.Optional(key) is { Kind: not JsonValueKind.False, FiniteNumber: not 0 } item)
                Add(item.Place(), $"As in GNPy, '{key}' has no effect", owner);
        }
    }

    public void WriteTo(Diagnostics diagnostics)
    {
        foreach (((string cause, string cure), (Place first, List<string> names)) in _warnings)
            diagnostics.Warn(first.File, first.Line, $"{cause}: {Listing.Of(names.Distinct())}.", cure);
        _warnings.Clear();
    }
}
