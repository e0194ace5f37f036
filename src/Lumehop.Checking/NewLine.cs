using Lumehop.Model;
using Lumehop.Physics.Coherent;

namespace Lumehop.Checking;

/// <summary>The line that a coherent plan is the first to light. What a live circuit crosses is installed already.</summary>
internal sealed class NewLine
{
    private readonly Problem _problem;
    private readonly HashSet<int> _live;
    private readonly int[] _new;

    public NewLine(Problem problem, ImmutableArray<TracedConnection> connections)
    {
        IEnumerable<int> FibresOf(bool isLive) => connections
            .Where(traced => traced.IsLive == isLive)
            .SelectMany(traced => traced.Lightpaths)
            .SelectMany(lightpath => lightpath.Beams)
            .SelectMany(beam => beam.Route.Fibres);
        _problem = problem;
        _live = [.. FibresOf(isLive: true)];
        _new = [.. FibresOf(isLive: false).Except(_live).Order()];
    }

    /// <summary>The name of a ROADM's node, once for each link that is newly lit there.</summary>
    public IEnumerable<string> Degrees()
    {
        Network network = _problem.Network;
        IEnumerable<(int Node, int Link)> EndsOf(IEnumerable<int> fibres) => fibres
            .Select(index => network.Fibres[index])
            .SelectMany(fibre => new[] { (fibre.From, fibre.Link), (fibre.To, fibre.Link) });
        return EndsOf(_new).Except(EndsOf(_live))
            .Select(end => network.Nodes[end.Node])
            .Where(node => _problem.Equipment.Coherent.RoadmAt(node) is not null)
            .Select(node => node.Name);
    }

    public IEnumerable<PlacedAmplifier> Amplifiers()
    {
        DesignedNetwork design = new CoherentModel(_problem).Design;
        return _new.SelectMany(fibre => AmplifiersOn(fibre, design.ElementsOf(fibre)));
    }

    private IEnumerable<PlacedAmplifier> AmplifiersOn(int index, ImmutableArray<Element> elements)
    {
        Network network = _problem.Network;
        Fibre fibre = network.Fibres[index];
        (string from, string to, Link link) = (network.Nodes[fibre.From].Name, network.Nodes[fibre.To].Name, network.Links[fibre.Link]);
        foreach ((int at, Element element) in elements.Index())
        {
            FibreSpan[] before = [.. elements[..at].OfType<FibreSpan>()], after = [.. elements[at..].OfType<FibreSpan>()];

            // Both directions count from the link's first node, so that they meet in one hut.
            double km = Math.Round((link.From == from ? before : after).Sum(span => span.LengthKm), 6);
            string hut = FormattableString.Invariant($"{link.Id}, {km:0.#} km from {link.From}");
            string site = before.Length == 0 ? from : after.Length == 0 ? to : hut;
            foreach (Amplifier amplifier in element.Amplifiers)
                yield return new PlacedAmplifier(site, index, element, amplifier);
        }
    }
}

/// <param name="Site">The name of a node, or a place along a link.</param>
/// <param name="Element">The amplifier itself, or the multi-band set that it is in.</param>
internal sealed record PlacedAmplifier(string Site, int Fibre, Element Element, Amplifier Amplifier);
