using Lumehop.Model;

namespace Lumehop.Physics;

/// <summary>Which links have a known number of spans, so that no model may put amplifiers of its own on them.</summary>
internal static class KnownSpans
{
    /// <summary>Null where the number follows from the length. Whoever lists a hut lists the next one too.</summary>
    public static int? Of(Network network, Link link, int rules)
    {
        if (link.Spans is not null || rules == ProblemSettings.FirstRules)
            return link.Spans;
        bool IsHut(string node) => network.Nodes[network.NodeIndex(node)].Type == NodeType.Ila;
        return IsHut(link.From) || IsHut(link.To) ? 1 : null;
    }
}
