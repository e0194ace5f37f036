using Lumehop.Formats.Json;

namespace Lumehop.Formats.Gnpy;

/// <summary>The entries of a main library and its extra ones. As in GNPy, a name stays with the first library that has it.</summary>
internal sealed class LibraryEntries
{
    private static readonly string[] Keys =
        ["SI", "Span", "Edfa", "Fiber", "RamanFiber", "Roadm", "Transceiver", "library-information"];

    private readonly JsonFields[] _libraries;
    private readonly GroupedWarnings _warnings;

    public LibraryEntries(IEnumerable<JsonItem> libraries, GroupedWarnings warnings)
    {
        (_libraries, _warnings) = ([.. libraries.Select(library => library.Fields())], warnings);
        foreach (JsonFields library in _libraries)
            warnings.UnknownKeys(library, "top level", Keys);
    }

    public static string NameOf(JsonFields entry) => entry.OptionalName("type_variety") ?? "default";

    /// <summary>The entries under a key, each once for its own name and once for each 'other_name'.</summary>
    public List<LibraryEntry> Of(string key)
    {
        List<LibraryEntry> entries = [];
        foreach (JsonFields library in _libraries)
        {
            HashSet<string> taken = [.. entries.Select(entry => entry.Name)];
            foreach (LibraryEntry entry in library.Entries(key).SelectMany(UnderEachName))
            {
                if (taken.Contains(entry.Name))
                    _warnings.Add(entry.Item.Place(), $"An earlier library has these '{key}' entries too, and its own count", entry.Name);
                else
                    entries.Add(entry);
            }
        }

        return entries;
    }

    /// <summary>The entries of 'SI' or 'Span', the default one first. Of several with one name, GNPy keeps the last.</summary>
    public List<LibraryEntry> Settings(string key)
    {
        OrderedDictionary<string, LibraryEntry> byName = [];
        foreach (LibraryEntry entry in Of(key))
        {
            if (byName.ContainsKey(entry.Name))
            {
                string cause = $"As in GNPy, only the last of the '{key}' entries with one name counts";
                _warnings.Add(entry.Item.Place(), cause, entry.Name, "Delete the others, or give each a 'type_variety'.");
            }

            byName[entry.Name] = entry;
        }

        return [.. byName.Values.OrderBy(entry => entry.Name != "default")];
    }

    private static IEnumerable<LibraryEntry> UnderEachName(JsonItem item)
    {
        JsonFields fields = item.Fields();
        string[] names = [.. fields.Names("other_name").Prepend(NameOf(fields)).Distinct()];
        return names.Select(name => new LibraryEntry(name, item, fields, IsOtherName: name != names[0]));
    }
}

internal sealed record LibraryEntry(string Name, JsonItem Item, JsonFields Fields, bool IsOtherName);
