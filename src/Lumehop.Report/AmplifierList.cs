using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Report;

/// <summary>The amplifiers of the fibres that a plan is the first to light, as auto-design sets them.</summary>
internal static class AmplifierList
{
    /// <exception cref="ModelException">The plan is not coherent.</exception>
    public static ImmutableArray<AmplifierLine> Of(Plan plan)
    {
        (Problem problem, Network network) = (plan.Problem, plan.Problem.Network);
        if (!problem.Grid.IsFlexible)
            throw new ModelException("Only the coherent model designs amplifiers, and this plan was made with another.");
        CoherentModel model = new(problem);
        NewLine line = new(problem, PlanChecker.Trace(PlanNormaliser.Normalise(plan)));
        ILookup<int, PlacedAmplifier> byFibre = line.Amplifiers().ToLookup(placed => placed.Fibre);
        IEnumerable<AmplifierLine> lines =
            from section in model.Design.Sections
            where section.Any(byFibre.Contains)
            let steps = StepsOf(model, new Route(network, section))
            from index in section
            let fibre = network.Fibres[index]
            from placed in byFibre[index]
            select new AmplifierLine(
                placed.Site,
                network.Links[fibre.Link].Id,
                network.Nodes[fibre.To].Name,
                placed.Amplifier.TypeName,
                Math.Round(placed.Amplifier.GainDb, 2),
                OutputDbm(placed, steps));
        return [.. lines.OrderBy(amplifier => amplifier.Site, StringComparer.Ordinal)];
    }

    private static ImmutableArray<TraceStep> StepsOf(CoherentModel model, Route section) =>
        model.DesignComb(section) is { Count: > 0 } comb ? model.Trace(section, comb).Steps : [];

    private static double? OutputDbm(PlacedAmplifier placed, ImmutableArray<TraceStep> steps)
    {
        double milliwatts = steps
            .Where(step => ReferenceEquals(step.Element, placed.Element))
            .Take(1)
            .SelectMany(step => step.Channels)
            .Where(channel => placed.Element.AmplifiersFor([channel.Carrier]).Contains(placed.Amplifier))
            .Sum(channel => Decibel.ToLinear(channel.TotalDbm));
        return milliwatts > 0 ? Math.Round(Decibel.FromLinear(milliwatts), 2) : null;
    }
}

/// <param name="Towards">The node at the end of its fibre.</param>
/// <param name="OutputDbm">The whole design load, after any output attenuator. Null if none of that load is in its band.</param>
internal sealed record AmplifierLine(string Site, string Link, string Towards, string Type, double GainDb, double? OutputDbm);
