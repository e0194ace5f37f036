using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Adds to <see cref="BlockingDiagnosis"/> what differs from job to job: its modes, its route rules and its rivals.</summary>
internal sealed class JobDiagnosis(PlanBuilder builder, Instance instance, CandidatePool candidatePool, bool stoppedEarly)
{
    private readonly Dictionary<QualityModel, BlockingDiagnosis> _byEnvelope = [];
    private readonly Lazy<Dictionary<int, int>> _jobOfRequest = new(() => instance.Jobs.SelectMany((job, index) => job.Requests.Select(request => (request, index))).ToDictionary());
    private readonly Remedies _remedies = new(builder, stoppedEarly);

    public BlockedConnection Explain(int index) => _remedies.AddTo(
        Diagnose(index), index, builder.Problem.Settings.Unprotectable == Unprotectable.Block ? candidatePool.Pairs[instance.CommodityOfJob[_jobOfRequest.Value[index]]]?.Shared ?? [] : []);

    private BlockedConnection Diagnose(int index)
    {
        int job = _jobOfRequest.Value[index];
        (Commodity kind, Candidates candidates) = (instance.Commodities[instance.CommodityOfJob[job]], candidatePool.Candidates[instance.CommodityOfJob[job]]);
        Request request = builder.Problem.Requests[index];
        if (kind.ModeSets.Length == 0)
            return new BlockedConnection(request.Id, request.Demand.From, request.Demand.To, BlockingCause.Quality, CureMessages.NoMode);
        QualityModel envelope = kind.ModeSets[^1].Envelopes[0];
        if (!_byEnvelope.TryGetValue(envelope, out BlockingDiagnosis? diagnosis))
            diagnosis = _byEnvelope[envelope] = new BlockingDiagnosis(builder, envelope, stoppedEarly);
        BlockedConnection general = diagnosis.Explain(index);
        if (general.Cause != BlockingCause.Wavelengths || stoppedEarly)
            return general;
        if (candidates.IsEmpty && SpurBehindSwitch(kind) is { } spur)
            return general with { Cause = BlockingCause.NoDisjointRoute, Cure = CureMessages.SwitchOnSpur(spur) };
        if (candidates.IsEmpty)
            return kind is { Rules.IsEmpty: true, MaxKm: null } ? general with { Cause = BlockingCause.Quality, Cure = CureMessages.NoGoodChannel } : general with { Cause = BlockingCause.NoRoute, Cure = CureMessages.RouteRules };
        DisjointPartner[] inTheWay = [.. instance.PartnersOf[job].Where(partner => candidates.Entries.Any(entry => Bars(partner, entry.Walk)))];
        return candidates.Entries.All(entry => inTheWay.Any(partner => Bars(partner, entry.Walk)))
            ? general with { Cause = BlockingCause.NoDisjointRoute, Cure = CureMessages.Rivals(inTheWay.Select(partner => builder.Problem.Requests[instance.Jobs[partner.Job].Requests[0]].Id)) }
            : general;
    }

    /// <summary>An end with only one fibre, where an optical switch would send both paths on one channel.</summary>
    private string? SpurBehindSwitch(Commodity kind)
    {
        (Network network, ProblemSettings settings) = (builder.Problem.Network, builder.Problem.Settings);
        if (kind.Protection == Protection.None || settings.ProtectionStyle != ProtectionStyle.OpticalSwitch)
            return null;
        int[] senders = settings.Duplex ? [kind.From, kind.To] : [kind.From];
        return senders.Where(node => network.FibresFrom(node).Length == 1).Select(node => network.Nodes[node].Name).FirstOrDefault();
    }

    private bool Bars(DisjointPartner partner, Walk walk) =>
        partner.Bars(instance.PhysicalLayer, [.. (builder.Chains[instance.Jobs[partner.Job].Requests[0]] ?? []).SelectMany(lit => lit.Route.Fibres)], walk.Fibres);
}
