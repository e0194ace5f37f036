namespace Lumehop.Report.Changes;

/// <summary>Gathers actions into steps, and keeps account of the services that have no path up.</summary>
internal sealed class StepLog(PlanPair pair)
{
    private readonly List<Draft> _steps = [];
    private readonly Dictionary<int, int> _pathsUp =
        pair.Paths.Where(path => path.Old is not null).CountBy(path => path.Service).ToDictionary();

    // By service that is cut off, the step that did it.
    private readonly Dictionary<int, Draft> _cutOffIn = [];

    private Draft Open => _steps[^1];

    public ImmutableArray<WorkStep> Steps => [.. _steps.Select((draft, index) => draft.ToStep(index + 1))];

    public void Build(IEnumerable<string> sentences) => _steps.Add(new Draft(WorkStepKind.Build) { Built = [.. sentences] });

    public void Begin(WorkStepKind kind) => _steps.Add(new Draft(kind));

    /// <summary>A break is in the step of the move that it makes way for. So are riders that follow onto what that move lights.</summary>
    public void BeginOrJoin(Move move, bool lights)
    {
        bool isAlike = _steps.Count > 0 && Open.Kind == move.Kind;
        bool makesWay = isAlike && Open.Reasons.Count > 0 && Open.Actions.TrueForAll(IsBreak);
        bool follows = isAlike && !lights && Open.Actions.Exists(done => done.Circuit is { } lit && move.To.Contains(lit));
        if (!makesWay && !follows)
            Begin(move.Kind);
    }

    /// <summary>How many services would have no path up without these.</summary>
    public int CountCutOff(IEnumerable<PathChange> paths) =>
        paths.CountBy(path => path.Service).Count(lost => lost.Value == _pathsUp[lost.Key]);

    public void Light(Circuit circuit) => Open.Actions.Add(new WorkAction(WorkActionKind.Light, circuit, []));

    public void TakeDown(Circuit circuit) => Open.Actions.Add(new WorkAction(WorkActionKind.TakeDown, circuit, []));

    public void Connect(ImmutableArray<PathChange> paths, bool switches)
    {
        Open.Actions.Add(new WorkAction(switches ? WorkActionKind.Switch : WorkActionKind.Connect, Circuit: null, paths));
        foreach (PathChange path in paths.Where(_ => !switches))
        {
            _pathsUp[path.Service] = _pathsUp.GetValueOrDefault(path.Service) + 1;
            if (_cutOffIn.Remove(path.Service, out Draft? step))
                step.Outages.Add((path.Path.Id, _steps.Count));
        }
    }

    /// <param name="reason">Why the paths cannot stay up until their new ones are. Null if they have none.</param>
    public void Disconnect(ImmutableArray<PathChange> paths, string? reason)
    {
        Open.Actions.Add(new WorkAction(WorkActionKind.Disconnect, Circuit: null, paths));
        if (reason is not null)
            Open.Reasons.Add(reason);
        foreach (PathChange path in paths.Where(path => path.Continues))
        {
            if (--_pathsUp[path.Service] == 0)
                _cutOffIn[path.Service] = Open;
            else
                Open.OnOnePath.Add(path.Path.Id);
        }
    }

    private static bool IsBreak(WorkAction action) => action.Kind is WorkActionKind.Disconnect or WorkActionKind.TakeDown;

    private sealed record Draft(WorkStepKind Kind)
    {
        public string[] Built { get; init; } = [];

        public List<WorkAction> Actions { get; } = [];

        public List<string> Reasons { get; } = [];

        public List<string> OnOnePath { get; } = [];

        public List<(string Service, int RestoredIn)> Outages { get; } = [];

        public WorkStep ToStep(int number) => new(number, Kind, [.. Built, .. StepWords.Of(Actions)])
        {
            Actions = [.. Actions],
            Outages = [.. Outages],
            Unprotected = [.. OnOnePath.Except(Outages.Select(outage => outage.Service))],
            Reason = Reasons.FirstOrDefault(),
        };
    }
}
