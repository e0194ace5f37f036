using Lumehop.Model;

namespace Lumehop.Report.Maps;

/// <summary>How full the links of a checked plan are.</summary>
/// <param name="Used">By link, the channels or slots taken on its busier fibre.</param>
/// <param name="Available">What a fibre holds. Null where there is no limit.</param>
internal sealed record LinkLoads(int[] Used, int? Available)
{
    public static LinkLoads Of(Plan plan)
    {
        Problem problem = plan.Problem;
        ILookup<string, (string From, SlotRange Slots)> crossings = plan.Connections
            .SelectMany(path => path.Lightpaths)
            .SelectMany(lightpath => lightpath.Links.Select((link, hop) => (Link: link, From: lightpath.Nodes[hop], lightpath.Slots)))
            .ToLookup(hop => hop.Link, hop => (hop.From, hop.Slots));

        // A duplex lightpath takes both fibres.
        int UsedOn(Link link) => crossings[link.Id]
            .GroupBy(hop => problem.Settings.Duplex || hop.From == link.From, hop => hop.Slots)
            .Select(CountSlots)
            .DefaultIfEmpty()
            .Max();
        return new LinkLoads([.. problem.Network.Links.Select(UsedOn)], problem.OfferedSlots);
    }

    // Two channels whose edges are not on slot boundaries can share a slot, which counts once.
    private static int CountSlots(IEnumerable<SlotRange> ranges) =>
        ranges.SelectMany(range => Enumerable.Range(range.First, range.Width)).Distinct().Count();
}
