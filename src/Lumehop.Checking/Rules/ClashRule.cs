using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking.Rules;

/// <summary>No two beams share a wavelength on a fibre, even if they belong to one connection.</summary>
internal static class ClashRule
{
    public static IEnumerable<Violation> Check(Network network, ImmutableArray<TracedLightpath> lightpaths)
    {
        Dictionary<(int Fibre, int Wavelength), TracedLightpath> owners = [];
        HashSet<(TracedLightpath, TracedLightpath)> reported = [];
        foreach (TracedLightpath traced in lightpaths)
        {
            foreach (Beam beam in traced.Beams)
            {
                int wavelength = beam.Slots.First;
                foreach (int fibre in beam.Route.Fibres)
                {
                    if (!owners.TryAdd((fibre, wavelength), traced) && reported.Add((traced, owners[(fibre, wavelength)])))
                        yield return Clash(network, network.Fibres[fibre], traced, owners[(fibre, wavelength)]);
                }
            }
        }
    }

    private static Violation Clash(Network network, Fibre fibre, TracedLightpath traced, TracedLightpath owner)
    {
        string place = $"link '{network.Links[fibre.Link].Id}' from '{network.Nodes[fibre.From].Name}' to '{network.Nodes[fibre.To].Name}'";
        return traced.Violation(
            ViolationKind.Clash,
            $"wavelength {traced.Lightpath.Slots.First} on {place} is also used by connection '{owner.ConnectionId}', lightpath {owner.Number}.");
    }
}
