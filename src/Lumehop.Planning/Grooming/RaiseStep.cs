using Lumehop.Model;

namespace Lumehop.Planning.Grooming;

/// <summary>A rate that a live carrier can be raised to.</summary>
/// <param name="Price">From its live mode, in the units of the price table.</param>
internal readonly record struct RaiseStep(double Gbps, long Price)
{
    /// <summary>The first step that holds a load. Null if none does.</summary>
    public static RaiseStep? For(RaiseStep[] steps, double gbps)
    {
        foreach (RaiseStep step in steps)
        {
            if (Signals.Holds(step.Gbps, gbps))
                return step;
        }

        return null;
    }
}
