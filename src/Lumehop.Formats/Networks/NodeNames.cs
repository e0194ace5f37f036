namespace Lumehop.Formats.Networks;

/// <summary>Gives each node a name of its own: its label, or its id where it has none, or both where a label is shared.</summary>
internal static class NodeNames
{
    public static (string[] Names, Dictionary<string, string[]> Ambiguous) MakeUnique(NetworkDraft draft, Diagnostics diagnostics)
    {
        string[] labels = [.. draft.Nodes.Select(node => node.Name?.Trim() ?? "")];
        if (!labels.Contains("") && labels.ToHashSet().Count == labels.Length)
            return (labels, []);
        Dictionary<string, int> uses = labels.CountBy(label => label).ToDictionary();
        bool IsUnique(string label) => label.Length > 0 && uses[label] == 1;
        UniqueNames unique = new(labels.Where(IsUnique));
        string NameOf(string label, DraftNode node) => IsUnique(label) ? label : unique.Like(FallbackName(label, node.Key.Trim()));
        string[] names = [.. labels.Zip(draft.Nodes, NameOf)];

        ILookup<string, string> renamed = labels.Zip(names)
            .Where(pair => !IsUnique(pair.First))
            .ToLookup(pair => pair.First, pair => pair.Second);
        Dictionary<string, string[]> ambiguous = renamed
            .Where(group => group.Key.Length > 0)
            .ToDictionary(group => group.Key, group => group.ToArray());
        if (ambiguous.Count > 0)
        {
            string cause = $"Nodes that share a name have their id added to it: {Listing.Of(ambiguous.Values.SelectMany(made => made))}.";
            diagnostics.Warn(draft.File, line: null, cause, "Use those names in traffic.");
        }

        if (renamed.Contains("") && draft.Nodes.Exists(node => node.Name is not null))
            diagnostics.Warn(draft.File, line: null, $"Nodes with no name are named by their id: {Listing.Of(renamed[""])}.", "");
        return (names, ambiguous);
    }

    /// <summary>Where a table gives its nodes both numbers and names, the other tables may use either.</summary>
    public static void AddIdsAsAliases(NetworkDraft draft, string[] names, Dictionary<string, string[]> aliases)
    {
        Lazy<HashSet<string>> taken = new(() => [.. names]);
        foreach ((DraftNode node, string name) in draft.Nodes.Zip(names))
        {
            if (node.Key != name && !taken.Value.Contains(node.Key))
                aliases.TryAdd(node.Key, [name]);
        }
    }

    private static string FallbackName(string label, string key)
    {
        if (label.Length > 0)
            return $"{label} ({key})";
        return key.Length > 0 ? key : "unnamed";
    }
}
