using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>The words that carriers have for the two types of site.</summary>
internal static class NodeTypes
{
    /// <summary>Null for any other text.</summary>
    public static NodeType? Parse(string text) => NameText.Key(text) switch
    {
        "roadm" or "roadmsite" or "cdcroadm" or "cdroadm" or "terminal" or "otm" => NodeType.Roadm,
        "ila" or "ola" or "hut" or "amp" or "amplifier" or "ilasite" or "ilahut" or "amphut" or "ampsite" or "amplifierhut"
            or "amplifiersite" or "lineamplifier" or "inlineamplifier" => NodeType.Ila,
        _ => null,
    };

    public static bool IsHut(string text) => Parse(text) == NodeType.Ila;
}
