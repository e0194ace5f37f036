using Lumehop.Checking;
using Lumehop.Planning;

namespace Lumehop.Tests.Core.Expansion;

/// <summary>A tiny seeded problem with too little spectrum, and a few candidates.</summary>
internal static class CandidateCase
{
    public static PlanOptions Options { get; } = new() { Iterations = 300, Minimize = [Objective.Cost], Threads = 1 };

    /// <summary>The built-in parts in a C band of 16 slots.</summary>
    public static Equipment NarrowBand { get; } = new() { Coherent = new CoherentEquipment { BandMinThz = 193.1, BandMaxThz = 193.3 } };

    public static Problem Draw(int seed, int candidates, bool isCoherent)
    {
        SeededRandom random = new(seed);
        Network network = Build.RandomNetwork(seed, nodes: 4 + random.Next(2), extraLinks: 1 + random.Next(2), isCoherent ? 200 : 900);
        Demand Asked(Demand demand) => demand with
        {
            Count = 1,
            Gbps = isCoherent ? 400 : null,
            Protection = random.Next(6) == 0 ? Protection.Link : null,
        };
        Demand[] demands = [.. Build.RandomDemands(seed, network, 5 + random.Next(3)).Select(Asked)];
        ProblemSettings settings = isCoherent
            ? Flex.Settings
            : new() { Qot = QotModel.Reach, ReachKm = 1300, Wavelengths = 2 + random.Next(2), Duplex = true };
        Candidate Offer(int index)
        {
            Link link = network.Links[(seed + index) % network.Links.Length];
            double price = 0.25 * (1 + random.Next(12));
            string far = network.Nodes.Select(node => node.Name).Last(name => name != link.From && name != link.To);
            return random.Next(4) == 0 ? new(link.From, far, CandidateKind.Fibre, price) { Km = 100 + random.Next(300) }
                : new(link.From, link.To, isCoherent && index == 0 ? CandidateKind.LBand : CandidateKind.Fibre, price);
        }

        return new(network, demands, settings, isCoherent ? NarrowBand : null)
        {
            Candidates = [.. Enumerable.Range(0, candidates).Select(Offer)],
        };
    }

    /// <summary>The figures of a plan for each selection from the offer, the best first.</summary>
    public static (int Blocked, double Cost)[] BruteForce(Problem problem)
    {
        Problem bare = problem.Offering([], built: []);
        (int, double) Planned(int bits) =>
            FiguresOf(Planner.Solve(bare.Buy(problem.Candidates.Where((_, place) => ((bits >> place) & 1) != 0)), Options));
        return [.. Enumerable.Range(0, 1 << problem.Candidates.Length).Select(Planned).Order()];
    }

    public static (int Blocked, double Cost) FiguresOf(Plan plan) =>
        (plan.Blocked.Length, Math.Round(PlanChecker.Check(plan).Plan.Summary!.Cost, 6));
}
