using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>
/// Adds to <see cref="BlockingDiagnosis"/> what differs from job to job: its modes, its route rules and the jobs that it must be
/// disjoint from.
/// </summary>
internal sealed class JobDiagnosis(PlanBuilder builder, Instance instance, CandidatePool candidatePool, CancellationToken abort)
{
    private readonly Dictionary<QualityModel, BlockingDiagnosis> _byEnvelope = [];
    private readonly int[] _jobOfRequest = JobOfEachRequest(instance);

    public BlockedConnection Explain(int index) => Diagnose(index, _jobOfRequest[index]);

    public int JobOf(int index) => _jobOfRequest[index];

    private bool LacksPort(Demand demand) =>
        Signals.Single(instance.Problem, demand).ToArray() is [_, ..] signals && !signals.Any(signal => signal.Part.Takes([demand]));

    /// <summary>What the request's two paths must share, if that blocks it.</summary>
    public ImmutableArray<Risk> SharedRisks(int index)
    {
        bool blocksUnprotectable = builder.Problem.Settings.Unprotectable == Unprotectable.Block;
        return blocksUnprotectable ? candidatePool.Pairs[instance.CommodityOfJob[_jobOfRequest[index]]]?.Shared ?? [] : [];
    }

    private static int[] JobOfEachRequest(Instance instance)
    {
        int[] jobOf = new int[instance.Problem.Requests.Length];
        foreach ((int index, Job job) in instance.Jobs.Index())
        {
            foreach (int request in job.Requests)
                jobOf[request] = index;
        }

        return jobOf;
    }

    private BlockedConnection Diagnose(int index, int job)
    {
        Commodity commodity = instance.Commodities[instance.CommodityOfJob[job]];
        Candidates candidates = candidatePool.Candidates[instance.CommodityOfJob[job]];
        Request request = builder.Problem.Requests[index];
        if (OutOfBand.Explain(builder.Problem, instance.PhysicalLayer.Quality, request) is { } outOfBand)
            return outOfBand;
        if (commodity.ModeSets.Length == 0 && LacksPort(request.Demand))
            return new BlockedConnection(request.Id, request.Demand.From, request.Demand.To, BlockingCause.Quality, CureMessages.NoPort);
        if (commodity.ModeSets.Length == 0)
            return new BlockedConnection(request.Id, request.Demand.From, request.Demand.To, BlockingCause.Quality, CureMessages.NoMode);
        QualityModel envelope = commodity.ModeSets[^1].Envelopes[0];
        if (!_byEnvelope.TryGetValue(envelope, out BlockingDiagnosis? diagnosis))
            diagnosis = _byEnvelope[envelope] = new BlockingDiagnosis(builder, envelope, abort);
        BlockedConnection general = diagnosis.Explain(index, hasWalk: !candidates.IsEmpty);
        if (general.Cause != BlockingCause.Wavelengths || abort.IsCancellationRequested)
            return general;
        return candidates.IsEmpty ? WithoutCandidates(general, request, commodity) : WithDisjointness(general, job, candidates);
    }

    private BlockedConnection WithoutCandidates(BlockedConnection general, Request request, Commodity commodity)
    {
        if (SpurBehindSwitch(commodity) is { } spur)
            return general with { Cause = BlockingCause.NoDisjointRoute, Cure = CureMessages.SwitchOnSpur(spur) };
        if (commodity is { Rules.IsEmpty: true, MaxKm: null })
            return general with { Cause = BlockingCause.Quality, Cure = CureMessages.NoGoodChannel };
        return HasPermittedRoute(request, commodity)
            ? general with { Cause = BlockingCause.Quality, Cure = CureMessages.PermittedRoutesTooWeak }
            : general with { Cause = BlockingCause.NoRoute, Cure = CureMessages.RouteRules };
    }

    /// <summary>Whether a route without a loop keeps the rules and the latency. One route does not show that a pair does.</summary>
    private bool HasPermittedRoute(Request request, Commodity commodity)
    {
        if (commodity.IsProtected || ShortestRoute.Find(builder.Problem, request, commodity.Rules.Strict()) is not { } route)
            return false;
        Network network = builder.Problem.Network;
        int nodes = route.Fibres.Select(fibre => network.Fibres[fibre].To).Append(request.From).Distinct().Count();
        return nodes > route.Fibres.Length && !(route.Fibres.Sum(network.FibreKm) > commodity.MaxKm);
    }

    /// <summary>Reports disjointness as the cause if it rules out every candidate.</summary>
    private BlockedConnection WithDisjointness(BlockedConnection general, int job, Candidates candidates)
    {
        bool BarsAny(DisjointPartner partner) => candidates.Entries.Any(entry => Bars(partner, entry.Walk));
        DisjointPartner[] inTheWay = [.. instance.PartnersOf[job].Where(BarsAny)];
        if (!candidates.Entries.All(entry => inTheWay.Any(partner => Bars(partner, entry.Walk))))
            return general;
        IEnumerable<string> ids = inTheWay.Select(partner => builder.Problem.Requests[FirstRequestOf(partner)].Id);
        return general with { Cause = BlockingCause.NoDisjointRoute, Cure = CureMessages.NotDisjoint(ids) };
    }

    /// <summary>An end with only one fibre, where an optical switch would send both paths on one channel.</summary>
    private string? SpurBehindSwitch(Commodity commodity)
    {
        (Network network, ProblemSettings settings) = (builder.Problem.Network, builder.Problem.Settings);
        if (commodity.Protection == Protection.None || settings.ProtectionStyle != ProtectionStyle.OpticalSwitch)
            return null;
        int[] senders = settings.Duplex ? [commodity.From, commodity.To] : [commodity.From];
        return senders.Where(node => network.FibresFrom(node).Length == 1).Select(node => network.Nodes[node].Name).FirstOrDefault();
    }

    private bool Bars(DisjointPartner partner, Walk walk)
    {
        ImmutableArray<RoutedLightpath> chain = builder.Chains[FirstRequestOf(partner)] ?? [];
        return partner.Bars(instance.PhysicalLayer, [.. chain.SelectMany(lit => lit.Route.Fibres)], walk.Fibres);
    }

    private int FirstRequestOf(DisjointPartner partner) => instance.Jobs[partner.Job].Requests[0];
}
