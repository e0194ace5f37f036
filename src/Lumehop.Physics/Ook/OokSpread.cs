using Lumehop.Model;

namespace Lumehop.Physics.Ook;

/// <summary>Makes amplifiers and switches differ from each other, as real ones do.</summary>
internal static class OokSpread
{
    private const double NoiseFigureSpreadDb = 0.5;
    private const double CrosstalkSpreadDb = 1;
    private const int Decimals = 3;

    /// <summary>
    /// The equipment with each amplifier's noise figure moved by up to ± 0.5 dB, and each node's crosstalk by up to ± 1 dB,
    /// uniformly. The draws add to what the equipment already states for a link or node.
    /// </summary>
    public static Equipment Draw(Network network, Equipment equipment, long seed)
    {
        SeededRandom random = new(seed);
        OokEquipment ook = equipment.Ook;
        Dictionary<string, OokLine> links =
            network.Links.ToDictionary(link => link.Id, link => Draw(network, link, ook.LineOf(link.Id), random));
        Dictionary<string, OokNode> nodes = network.Nodes.ToDictionary(node => node.Name, node => Draw(ook.NodeOf(node.Name), random));
        return equipment with { Ook = ook with { Links = ook.Links.SetItems(links), Nodes = ook.Nodes.SetItems(nodes) } };
    }

    private static OokLine Draw(Network network, Link link, OokLine line, SeededRandom random)
    {
        int spans = OokFibre.SpanCount(network, link, line, ProblemSettings.CurrentRules);
        int amplifiers = OokFibre.AmplifierCount(spans) * (link.OneWay ? 1 : 2);
        IEnumerable<double> offsets = Enumerable.Range(0, amplifiers)
            .Select(amplifier => Shift(line.NoiseFigureOffsetsDb.ElementAtOrDefault(amplifier), NoiseFigureSpreadDb, random));
        return line with { NoiseFigureOffsetsDb = [.. offsets.Select(offset => Math.Clamp(offset, -20, 20))] };
    }

    private static OokNode Draw(OokNode node, SeededRandom random) =>
        node with { CrosstalkDb = Math.Clamp(Shift(node.CrosstalkDb, CrosstalkSpreadDb, random), -200, 0) };

    private static double Shift(double db, double spreadDb, SeededRandom random) =>
        Math.Round(db + (spreadDb * ((2 * random.NextDouble()) - 1)), Decimals);
}
