using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads what is for sale: <c>from,to,kind,price</c>, and <c>km</c> for a new route.</summary>
internal static class CandidatesTable
{
    private const double HighestPrice = 1e15;

    private static readonly Column Kind = new("kind", "type candidate upgrade");
    private static readonly Column Price = new("price", "cost") { IsNumeric = true };

    public static TableShape Shape { get; } = new(
        "candidates",
        "A table of candidates starts with a line such as 'from,to,kind,price,km'.",
        [Columns.From, Columns.To, Kind, Price],
        [Columns.Km, Columns.Unit]);

    public static List<Candidate> Read(
        CellGrid grid, Problem problem, IReadOnlyDictionary<string, string[]>? aliases, Diagnostics diagnostics)
    {
        NodeNames nodes = new(problem.Network, aliases);
        List<Candidate> candidates = [];
        UniqueKeys bands = new("The L band on");
        new Table(grid, Shape, diagnostics, nodes).ReadRows(row =>
        {
            if (candidates.Count == CandidateRules.MostCandidates)
                throw row.Error("The table has too many candidates.", FormattableString.Invariant($"Offer at most {candidates.Count}."));
            Candidate candidate = CandidateOf(row, problem.Network, nodes);
            if (CandidateRules.Obstacle(problem, candidate) is var (cause, cure))
                throw row.Error(cause, cure);
            if (candidate is { Kind: CandidateKind.LBand, Identity: var (from, to, _, _) })
                bands.Claim($"{from}–{to}", row);
            candidates.Add(candidate);
        });
        return candidates;
    }

    private static Candidate CandidateOf(TableRow row, Network network, NodeNames nodes)
    {
        (string from, string to) = (network.Nodes[row.Node(Columns.From, nodes)].Name, network.Nodes[row.Node(Columns.To, nodes)].Name);
        if (from == to)
            throw row.Error($"The candidate starts and ends at '{from}'.", "Name two different ROADMs.");
        CandidateKind kind = NameText.Key(row.Text(Kind)) switch
        {
            "fibre" or "fiber" or "fibrepair" or "fiberpair" or "pair" => CandidateKind.Fibre,
            "lband" or "l" => CandidateKind.LBand,
            _ => throw row.CellError(Kind, "is no kind of candidate", "Write 'fibre' or 'L-band'."),
        };
        double? km = row.OptionalNumber(Columns.Km, 0, Limits.LinkKm);
        if (kind == CandidateKind.LBand && km is not null)
            throw row.CellError(Columns.Km, "is a length for the L band", "Leave it empty: only a new route has one.");
        return new Candidate(from, to, kind, row.OptionalNumber(Price, 0, HighestPrice) ?? throw row.Empty(Price)) { Km = km };
    }
}
