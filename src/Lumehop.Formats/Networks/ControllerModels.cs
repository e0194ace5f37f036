using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Formats.Xml;

namespace Lumehop.Formats.Networks;

/// <summary>Recognises the YANG models of network controllers, which are not read, so that the error can name them.</summary>
internal static class ControllerModels
{
    public const string Cure = "That model is not read. Export its sites and fibres as a table with the columns from,to,km.";

    private const int MostDepth = 6, MostEntries = 3;

    /// <returns>Null if the file is in none of them.</returns>
    public static string? Describe(JsonItem root) => Describe([.. Keys(root, MostDepth)]);

    /// <summary>Moves the cursor only inside a NETCONF envelope, which no other reader takes.</summary>
    public static string? Describe(XmlCursor root)
    {
        if (root.Name is not ("rpc-reply" or "data" or "config"))
            return Describe([root.Namespace]);
        return root.Children().Select(_ => Describe(root)).FirstOrDefault(model => model is not null);
    }

    private static string? Describe(string[] names)
    {
        bool Has(params string[] marks) => names.Any(name => marks.Any(mark => name.Contains(mark, StringComparison.Ordinal)));

        return Has("org-openroadm", "org/openroadm") ? "an OpenROADM model (a device, or an RFC 8345 topology)"
            : Has("tapi-common", "tapi-topology") ? "a T-API context or topology"
            : Has("ietf-network", "network-id") ? "an RFC 8345 (ietf-network) topology"
            : null;
    }

    private static IEnumerable<string> Keys(JsonItem item, int depth) => item.Kind switch
    {
        JsonValueKind.Object when depth > 0 => item.Fields().All.SelectMany(field => Keys(field.Item, depth - 1).Prepend(field.Key)),
        JsonValueKind.Array when depth > 0 => item.List(entry => entry).Take(MostEntries).SelectMany(entry => Keys(entry, depth - 1)),
        _ => [],
    };
}
