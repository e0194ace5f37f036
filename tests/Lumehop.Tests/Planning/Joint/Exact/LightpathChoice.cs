using Lumehop.Checking;

namespace Lumehop.Tests.Planning.Joint.Exact;

/// <summary>A simple route in one mode, with every first slot on which the checker passes it.</summary>
/// <param name="Mode">Null on the fixed grid.</param>
/// <param name="Price">Of the transceiver at one end.</param>
internal sealed record LightpathChoice(Route Route, string? Mode, double Gbps, int Width, double Price)
{
    public long[] FirstSlots { get; private init; } = [];

    /// <summary>Each is judged alone, so the quality must not depend on what else is lit: a reach, or the full load.</summary>
    public static LightpathChoice[] AllIn(Problem problem)
    {
        Problem empty = new(problem.Network, [], problem.Settings, problem.Equipment);
        IEnumerable<Route> routes = Enumerable.Range(0, problem.Network.Nodes.Length).SelectMany(node => Routes(problem.Network, [], node));
        return [.. routes
            .SelectMany(route => InEachMode(problem, route))
            .Select(choice => choice with { FirstSlots = [.. choice.PassingSlots(empty)] })
            .Where(choice => choice.FirstSlots.Length > 0)];
    }

    public Lightpath At(Problem problem, int firstSlot)
    {
        SlotRange slots = new(firstSlot, Width);
        return Route.ToLightpath(slots) with { Mode = Mode, Channel = problem.Band?.ChannelOf(slots) };
    }

    private static IEnumerable<Route> Routes(Network network, int[] fibres, int end) =>
        from fibre in network.FibresFrom(end)
        let route = new Route(network, [.. fibres, fibre])
        where route.Nodes.Count(node => node == route.To) == 1
        from longer in Routes(network, [.. route.Fibres], route.To).Prepend(route)
        select longer;

    private static IEnumerable<LightpathChoice> InEachMode(Problem problem, Route route) => problem.Grid.IsFlexible
        ? from part in problem.Equipment.Coherent.Transceivers
          from mode in part.Modes
          select new LightpathChoice(route, mode.Name, mode.Gbps, (int)(mode.SpacingGhz / 12.5), mode.Price ?? part.Price)
        : [new LightpathChoice(route, Mode: null, Gbps: 0, Width: 1, problem.Equipment.Prices.Transceiver)];

    private IEnumerable<long> PassingSlots(Problem empty)
    {
        for (int slot = 1; slot + Width - 1 <= empty.Settings.Wavelengths; slot++)
        {
            Lightpath lightpath = At(empty, slot);
            Plan alone = new(empty, [new Connection("trial", lightpath.Nodes[0], lightpath.Nodes[^1], [lightpath])], []);
            if (!PlanChecker.Check(alone).Violations.Any(fault => fault.Kind is ViolationKind.Quality or ViolationKind.Barred))
                yield return slot;
        }
    }
}
