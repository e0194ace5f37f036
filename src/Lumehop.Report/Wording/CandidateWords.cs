using Lumehop.Model;

namespace Lumehop.Report.Wording;

/// <summary>What a plan buys of the fibre and the bands on offer.</summary>
internal static class CandidateWords
{
    /// <summary>A line for each. None if nothing was on offer.</summary>
    public static IEnumerable<string> Bought(Problem problem)
    {
        if (problem is { Bought.IsEmpty: true, Candidates.IsEmpty: false })
            return [FormattableString.Invariant($"none of the {problem.Candidates.Length} on offer was bought")];
        return problem.Bought.Select(candidate => FormattableString.Invariant($"bought {candidate}, for {candidate.Price:0.##}"));
    }
}
