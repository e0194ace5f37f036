using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>
/// Says why a request of any planner's draft is blocked. It adds the constraints back one at a time, from the fibre map to
/// interference, and blames the first that leaves no chain of lightpaths.
/// </summary>
internal sealed class BlockingDiagnosis
{
    private readonly PlanBuilder _builder;
    private readonly bool _stoppedEarly;
    private readonly CureMessages _cures;
    private readonly Reach _overFibres;
    private readonly Reach _withAnyRegenerators;
    private readonly Reach _withPoolsLeft;
    private readonly Reach _withLargerPools;
    private readonly Reach _asThingsStand;
    private readonly Lazy<HashSet<Request>> _keptOutByInterference;

    /// <param name="stoppedEarly">Whether the planner was cut short. Then the spectrum is not searched, as that takes time.</param>
    public BlockingDiagnosis(PlanBuilder builder, QualityModel quality, bool stoppedEarly = false)
    {
        (_builder, _stoppedEarly) = (builder, stoppedEarly);
        Problem problem = builder.Problem;
        RegeneratorLedger ledger = builder.CountRegenerators();
        int? InPools(int node) => ledger.HasRoom(node) ? 0 : null;
        _cures = new CureMessages(problem, ledger);
        Reach InEmptyNetwork(QualityModel model, Func<int, int?> regeneration) =>
            new(() => new ChainSearch(problem, model, new LitNetwork(new PhysicalLayer(problem, model), wavelengths: 1, established: [], mostAdded: 0), regeneration));
        _overFibres = InEmptyNetwork(new IdealModel(), _ => null);
        _withAnyRegenerators = InEmptyNetwork(quality, node => problem.Network.Nodes[node] is { Type: NodeType.Ila } or { CanRegenerate: false } ? null : 0);
        _withLargerPools = InEmptyNetwork(quality, node => ledger.Limit(node) > 0 ? 0 : null);
        _withPoolsLeft = InEmptyNetwork(quality, InPools);
        _asThingsStand = new Reach(() =>
            new ChainSearch(problem, quality, new LitNetwork(new PhysicalLayer(problem, quality), builder.Wavelengths, builder.Lightpaths, mostAdded: 0), InPools));
        _keptOutByInterference = new(() => quality.Coupling is null ? [] : [.. Rerouter.WouldFitWithoutInterference(builder, quality)]);
    }

    /// <summary>Whether more channels could serve the request, with the regenerators that are left.</summary>
    public bool LacksOnlySpectrum(Request request) => _withPoolsLeft.Joins(request);

    public BlockedConnection Explain(int index)
    {
        Request request = _builder.Problem.Requests[index];
        (BlockingCause cause, string cure) = Diagnose(request);
        return new BlockedConnection(request.Id, request.Demand.From, request.Demand.To, cause, cure);
    }

    private (BlockingCause Cause, string Cure) Diagnose(Request request)
    {
        if (!_overFibres.Joins(request))
            return (BlockingCause.NoRoute, _cures.NoRoute(request));
        if (!_withAnyRegenerators.Joins(request))
            return (BlockingCause.Quality, _cures.OutOfReach(request, _withAnyRegenerators.From(request.From)));
        if (!_withPoolsLeft.Joins(request))
        {
            bool[] reached = _withPoolsLeft.From(request.From);
            return (BlockingCause.Regenerators, _withLargerPools.Joins(request) ? _cures.PoolUsedUp(request, reached) : _cures.NoPool(request, _withLargerPools.From(request.From)));
        }

        if (_stoppedEarly)
            return (BlockingCause.Wavelengths, CureMessages.StoppedEarly);
        return _keptOutByInterference.Value.Contains(request) && !_asThingsStand.Joins(request)
            ? (BlockingCause.Quality, CureMessages.Interference(_builder.Wavelengths))
            : (BlockingCause.Wavelengths, CureMessages.NoChannel(_builder.Wavelengths));
    }

    /// <summary>The nodes that each source can reach under one set of constraints, worked out when first asked for.</summary>
    private sealed class Reach(Func<ChainSearch> createSearch)
    {
        private readonly Lazy<ChainSearch> _search = new(createSearch);
        private readonly Dictionary<int, bool[]> _bySource = [];

        public bool[] From(int source) => _bySource.TryGetValue(source, out bool[]? known) ? known : _bySource[source] = _search.Value.Reachable(source);

        public bool Joins(Request request) => From(request.From)[request.To];
    }
}
