using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop;

/// <summary>Refuses an option that the chosen algorithm would ignore. The messages name it as code does.</summary>
internal static class OptionRules
{
    public static void Check(PlanOptions options)
    {
        if (options.IsJoint && options.Assigner is not null)
            throw new ModelException("Assigner is phase 2 of the paper's algorithms, and 'joint' has no phases. Set Algorithm to one of them, such as 'ph-ilpmax', or leave out Assigner.");
        if (!options.IsJoint && !options.Minimize.IsEmpty)
            throw new ModelException($"Minimize belongs to 'joint', and '{options.Selector?.Name ?? options.Algorithm}' has an aim of its own. Leave out one of the two.");
    }
}
