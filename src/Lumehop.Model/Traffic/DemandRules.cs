namespace Lumehop.Model;

/// <summary>What the demands of a problem name must exist.</summary>
internal static class DemandRules
{
    private const int MostModesNamed = 12;

    public static void Require(Problem problem)
    {
        foreach (Demand demand in problem.Demands)
        {
            if (!demand.Route.IsEmpty)
                RequireWaypoints(problem.Network.BySpans, demand);
            if (demand.MaxLatencyMs is not null)
                RequireLengths(problem.Network, demand);
            if (problem.Grid.IsFlexible && (demand.Transceiver ?? demand.Mode) is not null)
                RequireMode(problem.Equipment.Coherent, demand);
            if (demand.Centre is not null)
                RequireFrequency(problem, demand);
        }

        if (!problem.DisjointGroups.IsEmpty)
            RequireGroups(problem);
    }

    private static void RequireLengths(Network network, Demand demand)
    {
        if (network.Links.FirstOrDefault(link => link.LengthKm is null) is not { } link)
            return;
        string cause = $"Demand '{demand.Id}' has a longest latency, but link '{link.Id}' has no length.";
        throw new ModelException($"{cause} Give each link a length.");
    }

    private static void RequireFrequency(Problem problem, Demand demand)
    {
        if (!problem.Grid.IsFlexible)
            throw new ModelException($"Demand '{demand.Id}' fixes a frequency, which only the coherent model has. Use that model.");
        if (demand.FixedChannel is not null)
            throw new ModelException($"Demand '{demand.Id}' fixes both a frequency and a channel. Leave out one of the two.");
    }

    private static void RequireWaypoints(Network network, Demand demand)
    {
        foreach ((WaypointKind kind, string name) in demand.Route.Via.Concat(demand.Route.Avoid))
        {
            (string noun, int? found) = kind == WaypointKind.Node ? ("node", network.FindNode(name)) : ("link", network.FindLink(name));
            if (found is null)
                throw new ModelException($"The route of demand '{demand.Id}' names {noun} '{name}', which is not in the network.");
        }
    }

    private static void RequireMode(CoherentEquipment equipment, Demand demand)
    {
        TransceiverPart[] parts = [.. equipment.Transceivers.Where(part => demand.Transceiver is null || part.Name == demand.Transceiver)];
        if (parts.Length == 0 && demand.Transceiver is not null)
            throw new ModelException($"Demand '{demand.Id}' asks for transceiver '{demand.Transceiver}', which is not in the equipment.");
        if (demand.Mode is not null && !parts.Any(part => part.Modes.Any(mode => mode.Name == demand.Mode)))
        {
            string lack = demand.Transceiver is null ? "no transceiver has" : $"transceiver '{demand.Transceiver}' lacks";
            IEnumerable<string> names = parts.SelectMany(part => part.Modes, (_, mode) => mode.Name).Distinct();
            string known = string.Join("', '", names.Take(MostModesNamed));
            throw new ModelException($"Demand '{demand.Id}' asks for mode '{demand.Mode}', which {lack}. Name one such as '{known}'.");
        }
    }

    private static void RequireGroups(Problem problem)
    {
        HashSet<string> ids = [.. problem.Demands.Select(demand => demand.Id)];
        foreach (DisjointGroup group in problem.DisjointGroups)
        {
            if (group.DemandIds.IsDefault)
                throw new ModelException("A disjoint group needs a list of demands.");
            if (group.DemandIds.FirstOrDefault(id => !ids.Contains(id)) is { } unknown)
                throw new ModelException($"A disjoint group names demand '{unknown}', which is not in the traffic.");
        }
    }
}
