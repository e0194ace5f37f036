using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>Names what a plan needs and the catalogue lacks, of the kinds of common part that it does price.</summary>
internal static class UnpricedParts
{
    public static IEnumerable<string> Of(Plan plan)
    {
        (Problem problem, CoherentEquipment equipment) = (plan.Problem, plan.Problem.Equipment.Coherent);
        if (!problem.Grid.IsFlexible || equipment.CommonParts.IsEmpty)
            return [];
        ImmutableArray<TracedConnection> connections = PlanChecker.Trace(PlanNormaliser.Normalise(plan));
        List<string> missing = [];
        if (equipment.Prices(CommonPartKind.Amplifier))
        {
            IEnumerable<string> types = new NewLine(problem, connections).Amplifiers().Select(placed => placed.Amplifier.TypeName);
            IEnumerable<string> unpriced = types.Distinct().Where(type => equipment.CommonPartOf(CommonPartKind.Amplifier, type) is null);
            missing.AddRange(unpriced.Select(type => $"amplifiers of type '{type}'"));
        }

        if (equipment.Prices(CommonPartKind.ClientOptic))
        {
            IEnumerable<Client> clients = new CommonPurchases(problem, connections).Clients().Select(port => port.Client).Distinct();
            missing.AddRange(clients.Where(client => equipment.OpticFor(client) is null).Select(client => $"client optics for {client}"));
        }

        bool pricesDegrees = equipment.Prices(CommonPartKind.RoadmDegree);
        if (pricesDegrees != equipment.Prices(CommonPartKind.AddDrop))
            missing.Add(pricesDegrees ? "add/drop units" : "ROADM degrees");
        return missing;
    }
}
