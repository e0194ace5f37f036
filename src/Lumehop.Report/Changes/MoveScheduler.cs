namespace Lumehop.Report.Changes;

/// <summary>
/// Orders the moves between two plans. What ends goes first, as it frees spectrum and cards, and what is new comes last. Between
/// them, every move that can be made before its old path breaks is made. When none can, the moves wait for each other: the graph of
/// who waits for whom is followed to a move that waits only for itself, or to a cycle, and that is where a path breaks.
/// </summary>
internal sealed class MoveScheduler
{
    private readonly Transition _network;
    private readonly StepLog _log;
    private readonly Dictionary<object, List<Move>> _waiting = [];
    private readonly SortedSet<Move> _ready = new(Comparer<Move>.Create((one, other) => one.Index.CompareTo(other.Index)));
    private readonly List<Move> _down = [];
    private readonly ILookup<Circuit, Move> _boundFor;

    private MoveScheduler(Transition network, Move[] moves, StepLog log)
    {
        (_network, _log) = (network, log);
        _boundFor = moves.SelectMany(move => move.To, (move, circuit) => (circuit, move)).ToLookup(use => use.circuit, use => use.move);
    }

    public static void Schedule(PlanPair pair, ChangeCost cost, TransitQuality quality, StepLog log, CancellationToken cancellation)
    {
        Move[] moves = Move.AllOf(pair);
        MoveScheduler scheduler = new(new Transition(pair, moves, cost, quality), moves, log);
        scheduler.Run(pair, moves.ToLookup(move => move.Kind), cancellation);
    }

    private void Run(PlanPair pair, ILookup<WorkStepKind, Move> moves, CancellationToken cancellation)
    {
        foreach (Circuit idle in pair.Going.Where(_network.IsSpent))
        {
            _log.Begin(WorkStepKind.Remove);
            TakeDownSpent([idle]);
        }

        foreach (Move move in moves[WorkStepKind.Remove])
            Make(move);
        HashSet<int> staysUp = [.. pair.Paths.Where(path => path.IsUnchanged).Select(path => path.Service)];
        bool MayGoEarly(Move move) => !move.To.IsEmpty || move.Paths.All(path => staysUp.Contains(path.Service));
        _ready.UnionWith(moves[WorkStepKind.Move].Where(MayGoEarly));
        foreach (Move move in moves[WorkStepKind.Move])
        {
            for (MakeAllThatFit(); !move.IsDone; MakeAllThatFit())
            {
                cancellation.ThrowIfCancellationRequested();
                Unblock(_down.FirstOrDefault(move));
            }
        }

        foreach (Move move in moves[WorkStepKind.Add])
            Make(move);
        foreach (Circuit idle in pair.Coming.Where(circuit => !_network.IsLit(circuit)))
        {
            _log.Begin(WorkStepKind.Add);
            _log.Light(idle);
        }
    }

    /// <summary>Paths that are down come first, so that they are not kept waiting.</summary>
    private void MakeAllThatFit()
    {
        while ((_down.Find(_ready.Contains) ?? _ready.Min) is { } move)
        {
            _ready.Remove(move);
            if (_network.ObstacleTo(move) is not { } obstacle)
                Make(move);
            else if (!_waiting.TryAdd(obstacle.Awaited, [move]))
                _waiting[obstacle.Awaited].Add(move);
        }
    }

    /// <summary>Makes one move, or breaks one, on the way to making this one.</summary>
    private void Unblock(Move first)
    {
        List<(Move Move, Obstacle Obstacle)> chain = [];
        for (Move move = first; ; move = chain[^1].Obstacle.Holder)
        {
            if (chain.FindIndex(link => link.Move == move) is >= 0 and var start)
            {
                Obstacle weakest = chain[start..].Select(link => link.Obstacle).MinBy(link => _log.CountCutOff(link.Holder.Paths))!;
                Move waiter = chain[start..].Find(link => link.Obstacle == weakest).Move;
                Break(weakest.Holder, $"Moves wait for each other, and {waiter.Paths[0].Path.Name} needs {weakest.Need}.");
                return;
            }

            Obstacle? own = _network.ObstacleTo(move);
            if (own is not null && _network.ObstacleBeside(move) is { } foreign)
            {
                chain.Add((move, foreign));
                continue;
            }

            if (own is not null)
                Break(move, $"To make before breaking, {move.Paths[0].Path.Name} would need {own.Need}.");
            Make(move);
            return;
        }
    }

    private void Break(Move move, string reason)
    {
        _log.BeginOrJoin(move, lights: false);
        _log.Disconnect(move.Paths, reason);
        move.IsDown = true;
        _down.Add(move);
        _ready.Add(move);
        Leave(move);
    }

    private void Make(Move move)
    {
        Circuit[] dark = [.. move.To.Where(circuit => !_network.IsLit(circuit))];
        _log.BeginOrJoin(move, lights: dark.Length > 0);
        foreach (Circuit circuit in dark)
        {
            _network.Light(circuit);
            _log.Light(circuit);
            _ready.UnionWith(_boundFor[circuit].Where(other => other is { Kind: WorkStepKind.Move, IsDone: false }));
        }

        if (!move.To.IsEmpty)
            _log.Connect(move.Paths, switches: !move.IsDown && !move.From.IsEmpty);
        else if (!move.IsDown)
            _log.Disconnect(move.Paths, reason: null);
        (move.IsDone, move.IsDown) = (true, false);
        _down.Remove(move);
        _ready.Remove(move);
        Leave(move);
    }

    private void Leave(Move move)
    {
        TakeDownSpent(move.From);
        foreach (object place in Transition.PlacesOf(move.Paths[0].Old))
            Wake(place);
    }

    private void TakeDownSpent(IEnumerable<Circuit> circuits)
    {
        foreach (Circuit circuit in circuits.Where(_network.IsSpent))
        {
            _network.TakeDown(circuit);
            _log.TakeDown(circuit);
            foreach ((Resource resource, _) in circuit.Needs)
                Wake(resource);
        }
    }

    private void Wake(object freed)
    {
        if (_waiting.Remove(freed, out List<Move>? moves))
            _ready.UnionWith(moves.Where(move => !move.IsDone));
    }
}
