using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Looks for the spectrum, and failing that the regenerators too, that serve some blocked requests under one amended problem.</summary>
internal sealed class RemedySearch
{
    private const int MostExtraChannels = 32;

    private readonly Lazy<LitQualityCheck> _lit;
    private readonly (Lazy<RemedyTrial> InBand, Lazy<RemedyTrial?> BeyondBand)[] _benches;

    public RemedySearch(PlanBuilder builder, Lazy<LitQualityCheck> lit, Problem problem, int[] requests)
    {
        _lit = lit;
        int wavelengths = Math.Max(builder.Wavelengths, problem.Band?.Slots ?? Math.Min(Limits.Wavelengths, builder.Wavelengths + MostExtraChannels));
        Lazy<Problem?> wider = new(() => Widen(problem, requests));
        _benches =
        [
            .. ((bool[])(problem.Settings.RegeneratorPools is null ? [false] : [false, true])).Select(growsPools => (
                new Lazy<RemedyTrial>(() => new RemedyTrial(builder, problem, requests, wavelengths, growsPools)),
                new Lazy<RemedyTrial?>(() => wider.Value is { Band: { } band } wide ? new RemedyTrial(builder, wide, requests, band.Slots, growsPools) : null))),
        ];
    }

    public Fit? Try(int request) => _benches
        .Where(pair => pair.InBand.Value.HasWalk(request))
        .Select(pair => pair.InBand.Value.Try(request) ?? pair.BeyondBand.Value?.Try(request))
        .FirstOrDefault(fit => fit is not null && (fit.Problem is not { Band: not null, Settings.Load: ChannelLoad.Actual } || _lit.Value.Bear(fit.Problem, fit.Lightpaths)));

    /// <summary>A band with room for two more of the widest signal, or null if that would cost a lit lightpath its margin.</summary>
    private Problem? Widen(Problem problem, int[] requests)
    {
        if (problem.Band is null || problem.Settings.MaxFill == 0)
            return null;
        Infrastructure infrastructure = RemedyTrial.InfrastructureOf(problem);
        int widest = requests.Select(request => problem.Requests[request].Demand)
            .SelectMany(infrastructure.ModeSets.Alone).SelectMany(modeSet => modeSet.Formats).Max(format => format.Width);
        int slots = (int)Math.Min(Limits.Wavelengths, Math.Ceiling(2 * widest / problem.Settings.MaxFill));
        return problem.WithWiderBand(slots) is { } wider && _lit.Value.Bear(wider, []) ? wider : null;
    }
}
