using Lumehop.Planning;

namespace Lumehop.Tests.Report;

/// <summary>The plans that the tests of the page share.</summary>
internal static class ReportPlans
{
    public static Plan Geant => field ??= Planner.Solve(Examples.Geant(), new PlanOptions { Iterations = 0 });

    public static Plan Protected => Planned.Valid(Ring.Protected());

    /// <summary>
    /// A line from New_York through a hut to Łódź, and on to Orléans. "old" is live. "one" is new, and takes a transceiver from stock.
    /// "lost" is blocked. The L band is bought on the first section, and one more pair on the second.
    /// </summary>
    public static Plan Grown
    {
        get
        {
            Network network = new(
                [new("New_York"), new("hut") { Type = NodeType.Ila }, new("Łódź"), new("Orléans"), new("Island")],
                [new("s1", "New_York", "hut", 40), new("s2", "hut", "Łódź", 50), new("s3", "Łódź", "Orléans", 60)]);
            Demand[] demands =
                [Flex.Demand("old", "New_York", "Orléans"), Flex.Demand("one", "Łódź", "Orléans"), Flex.Demand("lost", "Łódź", "Island")];
            Plan first = Planned.Checked(new Problem(network, demands[..1], Flex.Settings, Flex.Equipment));
            ProblemSettings stocked = Flex.Settings with { Stock = [new StockItem("Łódź", "T", 3)] };
            Problem problem = new(network, demands, stocked, Flex.Equipment) { Live = first.Connections };
            Candidate[] bought = [new("Łódź", "Orléans", CandidateKind.Fibre, 1000), new("New_York", "Łódź", CandidateKind.LBand, 500)];
            return Planned.Checked(problem.Buy(bought));
        }
    }
}
