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
        ILookup<string, (string From, SlotRange Slots)> crossings = plan.Connections.SelectMany(path => path.Lightpaths)
            .SelectMany(lit => lit.Links.Select((link, hop) => (Link: link, From: lit.Nodes[hop], lit.Slots))).ToLookup(hop => hop.Link, hop => (hop.From, hop.Slots));

        // A duplex lightpath takes both fibres. Channels off the slot raster can share the slot at their edge.
        int UsedOn(Link link) => crossings[link.Id].GroupBy(hop => problem.Settings.Duplex || hop.From == link.From)
            .Select(fibre => fibre.SelectMany(hop => Enumerable.Range(hop.Slots.First, hop.Slots.Width)).Distinct().Count()).DefaultIfEmpty().Max();
        return new LinkLoads([.. problem.Network.Links.Select(UsedOn)], problem.Settings.Wavelengths ?? problem.Band?.Slots);
    }
}
