using Lumehop.Model;

namespace Lumehop.Formats;

/// <summary>The error for a name that the network lacks, worded alike wherever the name came from.</summary>
internal static class UnknownNode
{
    public static InputError Error(string file, int? line, string name, Network network) => new(
        file,
        line,
        $"Node '{name}' is not in the network.",
        NearestName.Suggest(name, network.Nodes.Select(node => node.Name), "Correct the name, or add the node to the network."));
}
