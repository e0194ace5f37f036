using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Networks;

/// <summary>Warns of what is allowed in a network, but is usually a mistake.</summary>
internal sealed class NetworkWarnings(string file, Diagnostics diagnostics)
{
    /// <param name="stated">The network with only the lengths that its file states.</param>
    public void Warn(Network stated, Network complete, NetworkFormat format)
    {
        WarnOfZeroLengths(complete);
        WarnOfParts(complete);
        WarnOfMirroredLinks(complete);
        if (complete.HasHuts)
            WarnOfHuts(complete);
        if (format == NetworkFormat.Table && SwappedCoordinates.Describe(stated) is { } swapped)
            diagnostics.Warn(file, line: null, $"Latitude and longitude look swapped: {swapped}.", "Check the columns of the nodes.");
    }

    private void WarnOfZeroLengths(Network network)
    {
        string[] links = [.. network.Links.Where(link => link.LengthKm == 0).Select(link => link.Id)];
        if (links.Length > 0)
            diagnostics.Warn(file, line: null, $"These links are 0 km long, and are kept: {Listing.Of(links)}.", "");
    }

    private void WarnOfHuts(Network network)
    {
        Sections sections = network.Sections;
        if (sections.PairedInOrder.Count > 0)
        {
            string huts = Listing.Of(sections.PairedInOrder.Select(hut => network.Nodes[hut].Name));
            string cause = $"More than two spans meet at these amplifier huts, and are paired in the order listed: {huts}.";
            diagnostics.Warn(file, line: null, cause, "Give the spans of each fibre pair one name in the column 'pair'.");
        }

        foreach (IGrouping<int, int> ends in sections.LooseEnds.GroupBy(end => end.Hut, end => end.Link))
        {
            string spans = Listing.Of(ends.Select(link => network.Links[link].Id));
            string cause = $"These spans have no partner at the amplifier hut '{network.Nodes[ends.Key].Name}', and end there: {spans}.";
            diagnostics.Warn(file, line: null, cause, "The site needs a ROADM for them to carry traffic. Or correct the column 'pair'.");
        }
    }

    private void WarnOfParts(Network network)
    {
        bool[] seen = new bool[network.Nodes.Length];
        void Visit(int node, List<int> part)
        {
            if (!seen[node])
                part.Add(node);
            seen[node] = true;
        }

        List<List<int>> parts = [];
        foreach (int start in Enumerable.Range(0, seen.Length).Where(node => !seen[node]))
        {
            List<int> part = [];
            Visit(start, part);
            for (int next = 0; next < part.Count; next++)
            {
                foreach (int fibre in network.FibresFrom(part[next]))
                    Visit(network.Fibres[fibre].To, part);
                foreach (int fibre in network.FibresTo(part[next]))
                    Visit(network.Fibres[fibre].From, part);
            }

            parts.Add(part);
        }

        if (parts.Count < 2)
            return;
        IEnumerable<string> outside = parts
            .OrderByDescending(part => part.Count)
            .Skip(1)
            .SelectMany(part => part)
            .Select(node => network.Nodes[node].Name);
        string cause = Invariant($"The network has {parts.Count} disconnected parts. Outside the largest are {Listing.Of(outside)}.");
        diagnostics.Warn(file, line: null, cause, "Traffic between parts has no route.");
    }

    private void WarnOfMirroredLinks(Network network)
    {
        Link[] pairs = [.. network.Links.Where(link => !link.OneWay)];
        HashSet<(string, string)> ends = new(pairs.Length);
        ends.UnionWith(pairs.Select(link => (link.From, link.To)));
        if (pairs.Length > 0 && pairs.Count(link => ends.Contains((link.To, link.From))) >= 0.9 * pairs.Length)
        {
            const string Cause = "Each link seems to be listed twice, once for each direction. " +
                "Every entry is taken as a fibre pair of its own, which doubles the capacity.";
            diagnostics.Warn(file, line: null, Cause, "If two entries mean one pair, keep one.");
        }
    }
}
