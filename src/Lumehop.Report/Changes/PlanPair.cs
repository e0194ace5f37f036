using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report.Changes;

/// <summary>Two valid plans, as the circuits and the paths of services that stay, go and come.</summary>
internal sealed class PlanPair
{
    private readonly Dictionary<string, Circuit> _byLayout = [];

    public PlanPair(Plan before, Plan after)
    {
        (Before, After) = (before, after);
        (ImmutableArray<TracedConnection> earlier, ImmutableArray<TracedConnection> later) =
            (PlanChecker.Trace(before), PlanChecker.Trace(after));
        Dictionary<string, Card[]> earlierEnds = SwitchedEnds(before.Problem, earlier), laterEnds = SwitchedEnds(after.Problem, later);
        HashSet<string> endsStay = [.. laterEnds.Keys.Where(id => earlierEnds.GetValueOrDefault(id, []).SequenceEqual(laterEnds[id]))];

        // The later plan goes first, so that a circuit of both has its later name.
        Circuit[] ofLater = CircuitsOf(after.Problem, later, endsStay), ofEarlier = CircuitsOf(before.Problem, earlier, endsStay);
        (Kept, Going, Coming) = ([.. ofLater.Intersect(ofEarlier)], [.. ofEarlier.Except(ofLater)], [.. ofLater.Except(ofEarlier)]);
        Paths = [.. PathsOf(before, ofEarlier).Select(path => (Path: path, IsOld: true))
            .Concat(PathsOf(after, ofLater).Select(path => (Path: path, IsOld: false)))
            .GroupBy(entry => (entry.Path.Id, EndsOf(entry.Path.Demand)))
            .Select(service => service.ToLookup(entry => entry.IsOld, entry => entry.Path))
            .SelectMany((byIsOld, service) => Match(service, [.. byIsOld[true]], [.. byIsOld[false]]))];
    }

    public Plan Before { get; }

    public Plan After { get; }

    public ImmutableArray<Circuit> Kept { get; }

    public ImmutableArray<Circuit> Going { get; }

    public ImmutableArray<Circuit> Coming { get; }

    /// <summary>Every path of both plans, the unchanged ones included.</summary>
    public ImmutableArray<PathChange> Paths { get; }

    /// <summary>By id, the transceivers that a working path shares with a backup behind switches.</summary>
    private static Dictionary<string, Card[]> SwitchedEnds(Problem problem, ImmutableArray<TracedConnection> connections)
    {
        HashSet<string> ids = [.. connections.Where(path => Layout.IsBehindSwitches(problem, path.Connection)).Select(path => path.Id)];
        return connections
            .Where(path => !path.IsBackup && ids.Contains(path.Id))
            .ToDictionary(path => path.Id, path => Card.AtEnds(problem, path).OrderBy(card => card.Site, StringComparer.Ordinal).ToArray());
    }

    private static IEnumerable<Ridden> PathsOf(Plan plan, Circuit[] byConnection)
    {
        if (plan.IsGroomed)
        {
            return
                from path in new Grooming(plan).Paths
                let over = path.Rides.Select(ride => byConnection[ride.Index])
                select new Ridden(path.Service.Id, path.Service.Role, path.Demand!, [.. over], [.. path.Hubs]);
        }

        Dictionary<string, Demand> asked = plan.Problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        return plan.Connections.Zip(byConnection).SelectMany(
            path => path.First.RequestIds,
            (path, id) => new Ridden(id, path.First.Role, asked[id], [path.Second], Hubs: []));
    }

    /// <summary>A path that only changes role is not touched. Of the others, a backup follows a backup.</summary>
    private static List<PathChange> Match(int service, List<Ridden> old, List<Ridden> next)
    {
        bool continues = old.Count > 0 && next.Count > 0;
        List<PathChange> changes = [];
        Func<Ridden, Ridden, bool>[] tests = [PathChange.AreAlike, (one, other) => one.Role == other.Role, (_, _) => true];
        foreach (Func<Ridden, Ridden, bool> follows in tests)
        {
            foreach (Ridden path in next.ToArray())
            {
                if (old.Find(earlier => follows(earlier, path)) is not { } replaced)
                    continue;
                changes.Add(new PathChange(service, continues, replaced, path));
                old.Remove(replaced);
                next.Remove(path);
            }
        }

        changes.AddRange(old.Select(path => new PathChange(service, continues, path, New: null)));
        changes.AddRange(next.Select(path => new PathChange(service, continues, Old: null, path)));
        return changes;
    }

    private (string, string) EndsOf(Demand demand)
    {
        bool eitherWay = Before.Problem.Settings.Duplex || After.Problem.Settings.Duplex;
        return eitherWay && string.CompareOrdinal(demand.From, demand.To) > 0 ? (demand.To, demand.From) : (demand.From, demand.To);
    }

    /// <summary>
    /// The circuit of each connection. The two paths behind a pair of switches are one circuit, unless their transceivers stay as
    /// they are set: then each can move while the other carries the traffic.
    /// </summary>
    private Circuit[] CircuitsOf(Problem problem, ImmutableArray<TracedConnection> connections, HashSet<string> endsStay)
    {
        ILookup<string, TracedConnection> pathsOf = connections.ToLookup(traced => traced.Id);
        Circuit CircuitOf(TracedConnection traced)
        {
            bool keepsEnds = endsStay.Contains(traced.Id);
            bool isJoined = !keepsEnds && pathsOf[traced.Id].Any(path => Layout.IsBehindSwitches(problem, path.Connection));
            ImmutableArray<TracedConnection> paths = isJoined ? [.. pathsOf[traced.Id].OrderBy(path => path.IsBackup)] : [traced];
            IEnumerable<string> layouts = paths.Select(path => Layout.Of(problem, path.Connection)).Order(StringComparer.Ordinal);
            string key = string.Join("\n\n", layouts) + (keepsEnds ? $"\nswitched {traced.Id}" : "");
            IEnumerable<Card> atEnds = keepsEnds ? [] : paths.SelectMany(path => Card.AtEnds(problem, path));
            if (!_byLayout.TryGetValue(key, out Circuit? circuit))
                _byLayout[key] = circuit = new(problem, paths, atEnds.Concat(paths.SelectMany(path => Card.AtJoints(problem, path))));
            return circuit;
        }

        return [.. connections.Select(CircuitOf)];
    }
}
