using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>
/// Says why a request of any planner's plan is blocked. It adds the constraints back one at a time, from the fibre map to
/// interference, and reports the first that leaves no chain of lightpaths.
/// </summary>
internal sealed class BlockingDiagnosis
{
    private readonly PlanBuilder _builder;
    private readonly CancellationToken _abort;
    private readonly CureMessages _messages;
    private readonly Reachability _overFibres;
    private readonly Reachability _withAnyRegenerators;
    private readonly Reachability _withPoolsLeft;
    private readonly Reachability _withLargerPools;
    private readonly Reachability _inLitNetwork;
    private readonly Lazy<HashSet<Request>> _keptOutByInterference;
    private readonly Dictionary<(int From, int To), (BlockingCause Cause, string Cure)?> _obstacles = [];

    /// <param name="abort">Ends all searches. A request that still needs one is then said to be blocked by the stop.</param>
    public BlockingDiagnosis(PlanBuilder builder, QualityModel quality, CancellationToken abort)
    {
        (_builder, _abort) = (builder, abort);
        Problem problem = builder.Problem;
        RegeneratorLedger ledger = builder.CountRegenerators();
        int? InPools(int node) => ledger.HasRoom(node) ? 0 : null;
        _messages = new CureMessages(problem, ledger);
        Reachability InEmptyNetwork(QualityModel model, Func<int, int?> regeneration) => new(() =>
        {
            LitNetwork empty = new(new PhysicalLayer(problem, model), wavelengths: 1, established: [], mostAdded: 0);
            return new ChainSearch(problem, model, empty, regeneration);
        });
        _overFibres = InEmptyNetwork(new IdealModel(), _ => null);
        _withAnyRegenerators = InEmptyNetwork(quality, node => PossibleSites.Include(problem.Network, node) ? 0 : null);
        _withLargerPools = InEmptyNetwork(quality, node => ledger.Limit(node) > 0 ? 0 : null);
        _withPoolsLeft = InEmptyNetwork(quality, InPools);
        _inLitNetwork = new Reachability(() =>
        {
            LitNetwork lit = new(new PhysicalLayer(problem, quality), builder.Wavelengths, builder.Lightpaths, mostAdded: 0);
            return new ChainSearch(problem, quality, lit, InPools);
        });
        _keptOutByInterference =
            new(() => quality.Coupling is null ? [] : [.. Rerouter.WouldFitWithoutInterference(builder, quality, abort)]);
    }

    /// <summary>Whether more channels could serve the request, with the regenerators that are left.</summary>
    public bool LacksOnlySpectrum(Request request) => _abort.IsCancellationRequested || _withPoolsLeft.Joins(request);

    /// <param name="hasWalk">Whether a chain of lightpaths is known for an empty network, which saves searching for one.</param>
    public BlockedConnection Explain(int index, bool hasWalk = false)
    {
        Request request = _builder.Problem.Requests[index];
        (BlockingCause cause, string cure) = Diagnose(request, hasWalk);
        return new BlockedConnection(request.Id, request.Demand.From, request.Demand.To, cause, cure);
    }

    private (BlockingCause Cause, string Cure) Diagnose(Request request, bool hasWalk)
    {
        (int, int) ends = (request.From, request.To);
        if (!_obstacles.TryGetValue(ends, out (BlockingCause, string)? obstacle) && !_abort.IsCancellationRequested)
            obstacle = _obstacles[ends] = hasWalk && _builder.Problem.Settings.RegeneratorPools is null ? null : FixedObstacle(request);
        if (obstacle is { } found)
            return found;
        bool wouldFit = !_abort.IsCancellationRequested && _keptOutByInterference.Value.Contains(request);
        if (_abort.IsCancellationRequested)
            return (BlockingCause.Wavelengths, CureMessages.StoppedEarly);
        return wouldFit && !_inLitNetwork.Joins(request)
            ? (BlockingCause.Quality, CureMessages.Interference(_builder.Wavelengths))
            : (BlockingCause.Wavelengths, CureMessages.NoChannel(_builder.Problem, _builder.Wavelengths, request.Demand));
    }

    /// <summary>What would block the request even if every channel were free.</summary>
    private (BlockingCause Cause, string Cure)? FixedObstacle(Request request)
    {
        if (!_overFibres.Joins(request))
            return (BlockingCause.NoRoute, _messages.NoRoute(request));
        if (!_withAnyRegenerators.Joins(request))
            return (BlockingCause.Quality, _messages.OutOfReach(request, _withAnyRegenerators.From(request.From)));
        if (!_withPoolsLeft.Joins(request))
        {
            string cure = _withLargerPools.Joins(request)
                ? _messages.PoolUsedUp(request, _withPoolsLeft.From(request.From))
                : _messages.NoPool(request, _withLargerPools.From(request.From));
            return (BlockingCause.Regenerators, cure);
        }

        return null;
    }

    /// <summary>The nodes that each source can reach under one set of constraints, worked out when first asked for.</summary>
    private sealed class Reachability(Func<ChainSearch> createSearch)
    {
        private readonly Lazy<ChainSearch> _search = new(createSearch);
        private readonly Dictionary<int, bool[]> _bySource = [];

        public bool[] From(int source)
        {
            if (!_bySource.TryGetValue(source, out bool[]? reached))
                reached = _bySource[source] = _search.Value.Reachable(source);
            return reached;
        }

        public bool Joins(Request request) => From(request.From)[request.To];
    }
}
