namespace Lumehop.Model;

/// <summary>What a problem must have for a candidate to be built in it.</summary>
internal static class CandidateRules
{
    public const int MostCandidates = 10_000;

    public static ImmutableArray<Candidate> Require(Problem problem, ImmutableArray<Candidate> candidates)
    {
        if (candidates.IsDefaultOrEmpty)
            return [];
        Model.Require.Between(candidates.Length, 0, MostCandidates, "The number of candidates");
        HashSet<(string, string, CandidateKind, double?)> bands = [];
        foreach (Candidate candidate in candidates)
        {
            if (Obstacle(problem, candidate) is var (cause, cure))
                throw new ModelException($"{cause} {cure}");
            if (candidate.Kind == CandidateKind.LBand && !bands.Add(candidate.Identity))
                throw new ModelException($"Two candidates are {candidate}. Keep one.");
        }

        return candidates;
    }

    /// <summary>Null if the candidate can be built.</summary>
    public static (string Cause, string Cure)? Obstacle(Problem problem, Candidate candidate)
    {
        Network network = problem.Network;
        foreach (string end in new[] { candidate.From, candidate.To })
        {
            if (network.IsHut(network.NodeIndex(end)))
                return ($"A candidate ends at '{end}', an amplifier hut.", "Name the ROADMs at the two ends of its section.");
        }

        if (candidate.IsRoute)
            return null;
        Link[] spans = SpansOf(network, candidate);
        if (spans.Length == 0)
        {
            string cure = candidate.IsPair ? "For a new route, give its length in km." : "Name two ROADMs that are neighbours.";
            return ($"No section joins '{candidate.From}' and '{candidate.To}'.", cure);
        }

        if (candidate.IsPair)
            return null;
        if (!problem.Grid.IsFlexible)
            return ("The L band needs the coherent model.", "Give the traffic in Gb/s, or leave out the L band.");
        if (problem.Settings.MaxFill < 1)
            return ("A maximum fill is for one band, so the L band cannot be bought with it.", "Leave out one of the two.");
        HashSet<string> ids = [.. spans.Select(span => span.Id)];
        return problem.Equipment.Coherent.Lines.Any(line => ids.Contains(line.Link))
            ? ($"The amplifiers between '{candidate.From}' and '{candidate.To}' are listed, and L would change them.", "Leave it out.")
            : null;
    }

    /// <summary>
    /// The spans of the section that a candidate names, in the network's order. Of parallel sections it is the shortest, and of
    /// one-way sections the shortest each way. A bought route counts only where there is no other section, and then the first, so
    /// that buying a route never changes what an earlier candidate names.
    /// </summary>
    public static Link[] SpansOf(Network network, Candidate candidate)
    {
        Network sections = network.BySections;
        bool IsBought(int fibre) => sections.SpansOfLink(sections.Fibres[fibre].Link).All(Plant.IsBoughtRoute);
        IEnumerable<int> Shortest(string from, string to) => sections.FibresFrom(sections.NodeIndex(from))
            .Where(fibre => sections.Nodes[sections.Fibres[fibre].To].Name == to)
            .OrderBy(IsBought)
            .ThenBy(fibre => IsBought(fibre) ? fibre : sections.FibreKm(fibre))
            .Select(fibre => sections.Fibres[fibre].Link)
            .Where(link => sections.SpansOfLink(link).All(span => span.Cable is null))
            .Take(1);
        IEnumerable<int> links = Shortest(candidate.From, candidate.To).Union(Shortest(candidate.To, candidate.From));
        return [.. links.SelectMany(sections.SpansOfLink).OrderBy(span => network.FindLink(span.Id))];
    }

    /// <summary>The offer without what is built already. Each candidate that is built stands for one that is like it.</summary>
    public static ImmutableArray<Candidate> Without(IEnumerable<Candidate> offer, IEnumerable<Candidate> built)
    {
        List<Candidate> left = [.. offer];
        foreach (Candidate taken in built)
        {
            if (!left.Remove(taken) && left.Where(other => other.Identity == taken.Identity).MinBy(other => other.Price) is { } alike)
                left.Remove(alike);
        }

        return [.. left];
    }
}
