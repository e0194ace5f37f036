using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>A lightpath leaves a hut on the fibre pair that it came by. Live circuits and plans of the first rules get a warning.</summary>
internal static class FibrePairRule
{
    public static IEnumerable<Finding> Check(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        Network network = problem.Network;
        if (!network.HasHuts)
            yield break;
        string LinkOf(int fibre) => network.Links[network.Fibres[fibre].Link].Id;
        foreach (TracedLightpath traced in lightpaths.Where(traced => !traced.Beams.IsEmpty))
        {
            ImmutableArray<int> fibres = traced.Beams[0].Route.Fibres;
            foreach ((int from, int to) in fibres.Zip(fibres.Skip(1)))
            {
                int node = network.Fibres[to].From;
                if (!network.IsHut(node) || network.Sections.Next(from) == to)
                    continue;
                string turn = $"from link '{LinkOf(from)}' to link '{LinkOf(to)}' at '{network.Nodes[node].Name}'";
                FormattableString fault = $"it changes fibre pair {turn}, which an amplifier hut cannot do.";
                bool isTolerated = traced.IsLive || problem.Settings.Rules == ProblemSettings.FirstRules;
                yield return new Finding(traced.Violation(ViolationKind.Route, fault), isTolerated);
            }
        }
    }
}
