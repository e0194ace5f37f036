using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Finds the node that a cell names. The exact name wins; otherwise letter case and stray spaces are ignored.</summary>
/// <param name="sharedLabels">Labels that several nodes had, and the names that those nodes got instead.</param>
internal sealed class NodeNames(Network network, IReadOnlyDictionary<string, string[]>? sharedLabels = null)
{
    private const int MostListed = 5;

    private readonly Dictionary<string, string[]> _sharedByFold = (sharedLabels ?? ImmutableDictionary<string, string[]>.Empty)
        .GroupBy(label => NameText.Fold(label.Key))
        .ToDictionary(labels => labels.Key, labels => labels.SelectMany(label => label.Value).Distinct().ToArray());

    private ILookup<string, string> NamesByFold => field ??= network.Nodes.Select(node => node.Name).ToLookup(NameText.Fold);

    public bool Has(string name) => NamesByFold.Contains(NameText.Fold(name)) || _sharedByFold.ContainsKey(NameText.Fold(name));

    /// <exception cref="InputException">The name fits no node, or several.</exception>
    public int IndexOf(string name, string file, int line)
    {
        if (sharedLabels?.ContainsKey(name) != true && network.FindNode(name) is { } exact)
            return exact;
        string fold = NameText.Fold(name);
        return (_sharedByFold.GetValueOrDefault(fold) ?? [.. NamesByFold[fold]]) switch
        {
            [] => throw new InputException([UnknownNode.Error(file, line, name, network)]),
            [var only] => network.NodeIndex(only),
            var several => throw new InputException(file, line, Ambiguity(name, several), "Write the exact name of one."),
        };
    }

    private static string Ambiguity(string name, string[] nodes)
    {
        string listed = string.Join("', '", nodes.Take(MostListed));
        return $"'{name}' could be any of several nodes: '{listed}'{(nodes.Length > MostListed ? " and more" : "")}.";
    }
}
