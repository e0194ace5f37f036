namespace Lumehop.Model;

/// <summary>The ways in which the transceivers may carry a demand.</summary>
internal static class Signals
{
    // Rates that add up to a mode's rate may exceed it in their last digits.
    private const double RateTolerance = 1e-9;

    /// <summary>
    /// Every permitted way to carry a demand on its own, each with the fewest carriers. Width is not tested against the band.
    /// </summary>
    public static IEnumerable<Signal> Alone(Problem problem, Demand demand)
    {
        bool maySplit = MaySplit(problem, demand);
        foreach (Signal one in Single(problem, demand).Where(one => one.Part.Takes([demand])))
        {
            int carriers = demand.Gbps is { } rate ? CarriersFor(rate, one.Mode) : 1;
            if (carriers == 1)
                yield return one;
            else if (maySplit && carriers <= Limits.Wavelengths)
                yield return one with { Carriers = carriers };
        }
    }

    /// <summary>
    /// Every permitted way to carry a rate that the demand makes up with others, whatever its client ports. A shared connection is
    /// never split.
    /// </summary>
    public static IEnumerable<Signal> Shared(Problem problem, Demand demand, double gbps) =>
        Single(problem, demand).Where(one => Holds(one.Gbps, gbps));

    /// <summary>One carrier of each mode that the demand's part, mode and spacing allow, whatever its rate.</summary>
    public static IEnumerable<Signal> Single(Problem problem, Demand demand) =>
        from part in problem.Equipment.Coherent.Transceivers
        where demand.Transceiver is null || demand.Transceiver == part.Name
        from mode in part.Modes
        where (demand.Mode is null || demand.Mode == mode.Name) && !(demand.SpacingGhz < mode.SpacingGhz)
        select Of(demand, part, mode, carriers: 1);

    public static Signal Of(Demand? demand, TransceiverPart part, TransceiverMode mode, int carriers) =>
        new(part, mode, carriers, demand?.SpacingGhz ?? mode.SpacingGhz, demand?.TxPowerDbm);

    /// <summary>Whether the demand may take several carriers when it has them to itself.</summary>
    public static bool MaySplit(Problem problem, Demand demand)
    {
        if (demand.Gbps is not { } gbps)
            return false;
        return demand.MaySplit || problem.Settings.AllowSplit || !Shared(problem, demand, gbps).Any(one => one.Part.Takes([demand]));
    }

    public static bool Holds(double capacityGbps, double gbps) => gbps <= capacityGbps * (1 + RateTolerance);

    private static int CarriersFor(double gbps, TransceiverMode mode) =>
        (int)Math.Clamp(Math.Ceiling(gbps / (mode.Gbps * (1 + RateTolerance))), 1, Limits.Wavelengths + 1);
}
