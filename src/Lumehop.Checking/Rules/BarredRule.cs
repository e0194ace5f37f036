using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>No new lightpath touches a channel or slot that is barred on one of its links.</summary>
internal static class BarredRule
{
    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        Network network = problem.Network;
        if (network.Links.All(link => link.Barred.IsEmpty))
            yield break;
        foreach (TracedLightpath traced in lightpaths.Where(traced => !traced.IsLive && !traced.Beams.IsEmpty))
        {
            SlotRange slots = traced.Lightpath.Slots;
            foreach (Link link in traced.Beams[0].Route.Fibres.Select(fibre => network.Links[network.Fibres[fibre].Link]))
            {
                if (link.Barred.Where(slots.Overlaps).Min(range => (int?)Math.Max(range.First, slots.First)) is not { } barred)
                    continue;
                FormattableString fault = $"it takes {problem.Grid.Unit} {barred}, which is barred on link '{link.Id}'.";
                yield return traced.Violation(ViolationKind.Barred, fault);
            }
        }
    }
}
