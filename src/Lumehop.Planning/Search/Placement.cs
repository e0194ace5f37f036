using Lumehop.Model;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Search;

/// <summary>The lightpaths of one job. Its buffers are reused, so that a move allocates nothing.</summary>
internal sealed class Placement
{
    private int[] _fibres = [];
    private Piece[] _pieces = [];
    private int _pieceCount;

    public bool IsEmpty => _pieceCount == 0;

    public Span<Piece> Pieces => _pieces.AsSpan(0, _pieceCount);

    /// <summary>The fibres of all pieces together.</summary>
    public int Hops { get; private set; }

    /// <summary>One past the highest slot in use.</summary>
    public int TopSlot
    {
        get
        {
            int top = 0;
            foreach (ref Piece piece in Pieces)
                top = Math.Max(top, piece.Slot + piece.Width);
            return top;
        }
    }

    public ReadOnlySpan<int> Fibres => _fibres.AsSpan(0, Hops);

    public ReadOnlySpan<int> FibresOf(in Piece piece) => _fibres.AsSpan(piece.Start, piece.Hops);

    public Segment SegmentOf(in Piece piece) => new(FibresOf(piece), piece.Budgets, piece.Width);

    public ref Piece Add(in Segment segment, int slot, Outlay outlay)
    {
        if (_fibres.Length < Hops + segment.Fibres.Length)
            Array.Resize(ref _fibres, 2 * (Hops + segment.Fibres.Length));
        if (_pieces.Length == _pieceCount)
            Array.Resize(ref _pieces, 2 * (_pieceCount + 1));
        segment.Fibres.CopyTo(_fibres.AsSpan(Hops));
        _pieces[_pieceCount] = new Piece { Start = Hops, Hops = segment.Fibres.Length, Slot = slot, Width = segment.Width, Budgets = segment.Budgets, Outlay = outlay };
        Hops += segment.Fibres.Length;
        return ref _pieces[_pieceCount++];
    }

    public void Clear() => (_pieceCount, Hops) = (0, 0);

    public void CopyFrom(Placement other)
    {
        Clear();
        foreach (ref Piece piece in other.Pieces)
            Add(other.SegmentOf(piece), piece.Slot, piece.Outlay);
    }

    public bool IsSameAs(Placement other)
    {
        bool same = _pieceCount == other._pieceCount && _fibres.AsSpan(0, Hops).SequenceEqual(other._fibres.AsSpan(0, other.Hops));
        for (int index = 0; same && index < _pieceCount; index++)
            same = _pieces[index] with { Beam = 0, BeamBack = 0 } == other._pieces[index] with { Beam = 0, BeamBack = 0 };
        return same;
    }

    public ImmutableArray<LitRoute> ToLitRoutes(Network network, ConnectionRole role = ConnectionRole.Working) =>
    [
        .. Pieces.ToArray().Where(piece => piece.Outlay.Role == role).Select(piece =>
            new LitRoute(new Route(network, FibresOf(piece).ToArray()), new SlotRange(piece.Slot + 1, piece.Width)) { Format = piece.Outlay.Format, Regenerators = piece.Outlay.Regenerators }),
    ];
}

/// <summary>One lightpath of a <see cref="Placement"/>.</summary>
internal record struct Piece
{
    public int Start;
    public int Hops;
    public int Slot;
    public int Width;
    public NoiseBudgets Budgets;
    public Outlay Outlay;
    public int Beam;
    public int BeamBack;
}
