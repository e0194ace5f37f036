using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>A receiver's least power, for the judge and for the planners' tables.</summary>
internal static class ReceiverPower
{
    // A ROADM that levels to exactly the limit must pass.
    private const double RoundingDb = 1e-6;

    // The tables start each section from a clean signal, and so misjudge the little that NLI adds to the total. This is 0.4 dB.
    private const double TableSlack = 1.1;

    /// <summary>0 for a mode with no limit.</summary>
    public static double LeastWatts(TransceiverMode mode) => mode.RxMinDbm is { } dbm ? Decibel.DbmToWatts(dbm - RoundingDb) : 0;

    /// <summary>Null if the channel is strong enough.</summary>
    public static double? LackDb(ChannelFigures channel, TransceiverMode mode) =>
        mode.RxMinDbm is { } dbm && channel.TotalDbm < dbm - RoundingDb ? dbm - channel.TotalDbm : null;

    /// <summary>Whether every channel is strong enough, if by the tables none leaves a fibre weaker than this.</summary>
    /// <param name="drop">The ROADM before the receiver, if there is one.</param>
    public static bool IsSure(TransceiverMode mode, Carrier carrier, Roadm? drop, double leastWatts) =>
        mode.RxMinDbm is null || Dropped(carrier, drop, leastWatts / TableSlack / (drop?.Most.Loss ?? 1)) >= LeastWatts(mode);

    /// <summary>Whether some channel may be strong enough, if by the tables none leaves a fibre stronger than this.</summary>
    /// <param name="drop">The ROADM before the receiver, if there is one.</param>
    public static bool IsPossible(TransceiverMode mode, Carrier carrier, Roadm? drop, double mostWatts) =>
        mode.RxMinDbm is null || Dropped(carrier, drop, mostWatts * TableSlack / (drop?.Least.Loss ?? 1)) >= LeastWatts(mode);

    private static double Dropped(Carrier carrier, Roadm? drop, double watts) =>
        drop is null ? watts : Math.Min(watts, drop.TargetWatts(carrier) * Decibel.ToLinear(carrier.OffsetDb));
}
