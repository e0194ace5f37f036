namespace Lumehop.Formats.Maps;

/// <summary>The stretch of a line between two contacts.</summary>
internal sealed record Piece(Contact Start, Contact End)
{
    public Cable Cable => Start.Line.Cable;

    public double DrawnKm => End.AlongKm - Start.AlongKm;

    /// <summary>How much of its cable it is.</summary>
    public double Share => Cable.DrawnKm > 0 ? DrawnKm / Cable.DrawnKm : 1;

    /// <summary>A stated length is taken to cover the gaps.</summary>
    public double Km => Cable.StatedKm * Share ?? DrawnKm + Start.GapKm + End.GapKm;

    public Vertex Beyond(Vertex end) => Start.Vertex == end ? End.Vertex : Start.Vertex;
}

/// <summary>Pieces that follow each other with no site or branch between them, and so are one link.</summary>
internal sealed record PieceChain(Vertex From, Vertex To, List<Piece> Pieces);

/// <summary>Strings the pieces of joined lines together.</summary>
internal sealed class PieceChains
{
    private readonly ILookup<Vertex, Piece> _piecesAt;
    private readonly HashSet<Piece> _used = [];
    private readonly bool _hasSites;

    private PieceChains(Piece[] pieces, bool hasSites)
    {
        _hasSites = hasSites;
        _piecesAt = pieces
            .SelectMany(piece => new[] { piece.Start.Vertex, piece.End.Vertex }, (piece, vertex) => (piece, vertex))
            .ToLookup(end => end.vertex, end => end.piece);
    }

    /// <param name="hasSites">In a map with no points, the ends of its features are all that tells where the sites are.</param>
    public static List<PieceChain> Of(Polyline[] lines, bool hasSites, double joinKm)
    {
        bool IsWithinOneVertex(Piece piece) =>
            piece.Start.Vertex == piece.End.Vertex && piece.DrawnKm <= (LineJoiner.VisitLength * joinKm) + MapRules.TouchKm;

        Piece[] pieces = [.. lines
            .SelectMany(line => line.Contacts.Zip(line.Contacts.Skip(1), (start, end) => new Piece(start, end)))
            .Where(piece => !IsWithinOneVertex(piece))];
        PieceChains chains = new(pieces, hasSites);
        return [.. pieces.Where(chains._used.Add).Select(chains.Through).SelectMany(OpenLoop)];
    }

    /// <summary>Two routes to one unmarked place would otherwise be a loop, and be dropped.</summary>
    private static PieceChain[] OpenLoop(PieceChain chain)
    {
        if (chain.From != chain.To || chain.Pieces.Count == 1)
            return [chain];
        int change = chain.Pieces.FindIndex(piece => piece.Cable != chain.Pieces[0].Cable);
        int count = change > 0 ? change : chain.Pieces.Count / 2;
        Vertex turn = chain.Pieces.Take(count).Aggregate(chain.From, (vertex, piece) => piece.Beyond(vertex));
        return [new(chain.From, turn, chain.Pieces[..count]), new(turn, chain.To, chain.Pieces[count..])];
    }

    private PieceChain Through(Piece piece)
    {
        (Vertex to, List<Piece> after) = Follow(piece, piece.End.Vertex);
        (Vertex from, List<Piece> before) = Follow(piece, piece.Start.Vertex);
        before.Reverse();
        return new PieceChain(from, to, [.. before, piece, .. after]);
    }

    private (Vertex End, List<Piece> Pieces) Follow(Piece piece, Vertex vertex)
    {
        List<Piece> pieces = [];
        while (Continuation(piece, vertex) is { } next && _used.Add(next))
        {
            pieces.Add(next);
            (piece, vertex) = (next, next.Beyond(vertex));
        }

        return (vertex, pieces);
    }

    private Piece? Continuation(Piece piece, Vertex vertex)
    {
        if (vertex.Site is not null || _piecesAt[vertex].Take(3).ToArray() is not [var first, var second])
            return null;
        Piece next = first == piece ? second : first;
        return _hasSites || next.Cable == piece.Cable ? next : null;
    }
}
