namespace Lumehop.Model;

/// <summary>What the settings and the equipment of a problem need from its network.</summary>
internal static class ProblemRules
{
    public static void RequireQualityInputs(Problem problem)
    {
        if (problem.Settings.Qot == QotModel.Reach && problem.Settings.ReachKm is null)
            throw new ModelException("The reach model needs a reach in km.");
        if (problem.Settings.Qot != QotModel.Ideal && problem.Network.Links.FirstOrDefault(link => link.LengthKm is null) is { } link)
            throw new ModelException($"Link '{link.Id}' has no length. Give each link a length, or use the ideal quality model.");
    }

    public static void RequireKnownNames(Problem problem)
    {
        foreach ((string node, int size) in problem.Settings.RegeneratorPools ?? ImmutableSortedDictionary<string, int>.Empty)
        {
            problem.Network.NodeIndex(node);
            Require.NotNegative(size, $"The pool at '{node}'");
        }

        foreach ((string node, int spare) in problem.Settings.SpareRegenerators)
        {
            problem.Network.NodeIndex(node);
            Require.NotNegative(spare, $"The spare regenerators at '{node}'");
        }

        foreach (string node in problem.Equipment.Ook.Nodes.Keys)
            problem.Network.BySpans.NodeIndex(node);
        if (problem.Equipment.Ook.Links.Keys.FirstOrDefault(link => problem.Network.BySpans.FindLink(link) is null) is { } unknown)
            throw new ModelException($"The equipment names link '{unknown}', which is not in the network.");
    }
}
