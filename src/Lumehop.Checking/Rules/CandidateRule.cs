using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>The network has each candidate that this plan or an earlier one paid for.</summary>
internal static class CandidateRule
{
    public static IEnumerable<Violation> Check(Problem problem)
    {
        Candidate[] paid = [.. problem.Built, .. problem.Bought];
        Plant plant = new(problem.Network, problem.Equipment);
        if (plant.With(paid) == plant)
            return [];
        Candidate lacking = paid.Where((_, index) => plant.With(paid[..(index + 1)]) != plant).First();
        return [new Violation(ViolationKind.Candidate, ConnectionId: null, $"The plan has bought {lacking}, but its network lacks it.")];
    }
}
