using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Joint;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Blocking;

/// <summary>Adds to <see cref="BlockingDiagnosis"/> what differs from job to job: its modes, its route rules and its rivals.</summary>
internal sealed class JobDiagnosis(Draft draft, Workload workload, Catalogue catalogue, bool stoppedEarly)
{
    private readonly Dictionary<QualityModel, BlockingDiagnosis> _byEnvelope = [];
    private readonly Lazy<Dictionary<int, int>> _jobOfRequest = new(() => workload.Jobs.SelectMany((job, index) => job.Requests.Select(request => (request, index))).ToDictionary());
    private readonly Remedies _remedies = new(draft, stoppedEarly);

    public BlockedConnection Explain(int index) => _remedies.AddTo(
        Diagnose(index), index, draft.Problem.Settings.Unprotectable == Unprotectable.Block ? catalogue.Pairs[workload.KindOfJob[_jobOfRequest.Value[index]]]?.Shared ?? [] : []);

    private BlockedConnection Diagnose(int index)
    {
        int job = _jobOfRequest.Value[index];
        (JobKind kind, Menu menu) = (workload.Kinds[workload.KindOfJob[job]], catalogue.Menus[workload.KindOfJob[job]]);
        Request request = draft.Problem.Requests[index];
        if (kind.Rigs.Length == 0)
            return new BlockedConnection(request.Id, request.Demand.From, request.Demand.To, BlockingCause.Quality, Cures.NoMode);
        QualityModel envelope = kind.Rigs[^1].Envelopes[0];
        if (!_byEnvelope.TryGetValue(envelope, out BlockingDiagnosis? diagnosis))
            diagnosis = _byEnvelope[envelope] = new BlockingDiagnosis(draft, envelope, stoppedEarly);
        BlockedConnection general = diagnosis.Explain(index);
        if (general.Cause != BlockingCause.Wavelengths || stoppedEarly)
            return general;
        if (menu.IsEmpty && SpurBehindSwitch(kind) is { } spur)
            return general with { Cause = BlockingCause.NoDisjointRoute, Cure = Cures.SwitchOnSpur(spur) };
        if (menu.IsEmpty)
            return kind is { Rules.IsEmpty: true, MaxKm: null } ? general with { Cause = BlockingCause.Quality, Cure = Cures.NoGoodChannel } : general with { Cause = BlockingCause.NoRoute, Cure = Cures.RouteRules };
        Rival[] inTheWay = [.. workload.RivalsOf[job].Where(rival => menu.Entries.Any(entry => Bars(rival, entry.Walk)))];
        return menu.Entries.All(entry => inTheWay.Any(rival => Bars(rival, entry.Walk)))
            ? general with { Cause = BlockingCause.NoDisjointRoute, Cure = Cures.Rivals(inTheWay.Select(rival => draft.Problem.Requests[workload.Jobs[rival.Job].Requests[0]].Id)) }
            : general;
    }

    /// <summary>An end with only one fibre, where an optical switch would send both paths on one channel.</summary>
    private string? SpurBehindSwitch(JobKind kind)
    {
        (Network network, ProblemSettings settings) = (draft.Problem.Network, draft.Problem.Settings);
        if (kind.Protection == Protection.None || settings.ProtectionStyle != ProtectionStyle.OpticalSwitch)
            return null;
        int[] senders = settings.Duplex ? [kind.From, kind.To] : [kind.From];
        return senders.Where(node => network.FibresFrom(node).Length == 1).Select(node => network.Nodes[node].Name).FirstOrDefault();
    }

    private bool Bars(Rival rival, Walk walk) =>
        rival.Bars(workload.Medium, [.. (draft.Chains[workload.Jobs[rival.Job].Requests[0]] ?? []).SelectMany(lit => lit.Route.Fibres)], walk.Fibres);
}
