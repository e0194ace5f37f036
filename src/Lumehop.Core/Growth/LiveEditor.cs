using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Retires and reroutes live services, and hands what that frees to the settings of the new plan.</summary>
internal sealed class LiveEditor(LiveChanges changes, ImmutableArray<string> blocked, ProtectionStyle liveStyle, Diagnostics diagnostics)
{
    private readonly Withdrawal _withdrawal = new(liveStyle);
    private HashSet<string> _toReroute = [];

    public HashSet<string> Retired { get; private set; } = [];

    public ImmutableArray<string> Rerouted { get; private set; } = [];

    public ImmutableArray<StockItem> Freed => _withdrawal.Freed;

    /// <summary>The first step. The circuits need not be valid yet, so that retiring one can cure its fault.</summary>
    public Problem Retire(Problem live)
    {
        RequireBothOrNeither();
        Retired = LiveChanges.RequestsOf(changes.Retire, live, blocked, diagnostics);
        _toReroute = LiveChanges.RequestsOf(changes.Reroute, live, blocked, diagnostics);
        if (Retired.Where(_toReroute.Contains).ToList() is [_, ..] both)
        {
            string cause = $"These services are retired too: {Listing.Of(both)}.";
            throw new InputException(changes.Reroute.Source, line: null, cause, "Name each in one list only.");
        }

        return Retired.Count == 0 ? live : _withdrawal.Of(live, Retired, anew: null);
    }

    /// <summary>The second step. It follows the matching of the traffic, to which a service that is rerouted is still live.</summary>
    public Problem Reroute(Problem grown)
    {
        if (_toReroute.Count == 0)
            return grown;
        Detour detour = new(grown.Network, changes.Avoid, diagnostics);
        foreach (Request request in grown.Requests.Where(request => _toReroute.Contains(request.Id)))
        {
            if (detour.EndOf(request.Demand) is not { } end)
                continue;
            string cause = $"'{request.Id}' ends at '{end}', so it cannot avoid it.";
            diagnostics.Error(changes.Avoid.Source, line: null, cause, "Leave out the node or the service.");
        }

        diagnostics.ThrowIfErrors();
        HashSet<string> met = [.. grown.Live.Where(detour.IsMetBy).Select(circuit => circuit.Id)];
        IEnumerable<string> affected = grown.Settings.Groom
            ? grown.LiveServices.Where(service => service.Over.Any(met.Contains)).Select(service => service.Id)
            : grown.Live.Where(circuit => met.Contains(circuit.Id)).SelectMany(circuit => circuit.RequestIds);
        Rerouted = [.. affected.Intersect(_toReroute)];
        if (_toReroute.Except(Rerouted).ToList() is [_, ..] clear)
        {
            string cause = $"These services already keep off all that is to be avoided: {Listing.Of(clear)}.";
            diagnostics.Warn(changes.Reroute.Source, line: null, cause, "They stay as they are.");
        }

        return Rerouted.IsEmpty ? grown : _withdrawal.Of(grown, Rerouted.ToHashSet(), detour.Round);
    }

    public ProblemSettings Into(ProblemSettings settings) => settings with
    {
        Stock = [.. settings.Stock, .. Freed],
        OpenSites = [.. settings.OpenSites, .. _withdrawal.Sites],
        Rerouted = Rerouted,
    };

    private void RequireBothOrNeither()
    {
        (NamedIds reroute, NamedIds avoid) = (changes.Reroute, changes.Avoid);
        if (!reroute.Ids.IsEmpty && avoid.Ids.IsEmpty)
            throw new InputException(reroute.Source, line: null, "Nothing says what to go round.", $"Give {avoid.Source} too.");
        if (reroute.Ids.IsEmpty && !avoid.Ids.IsEmpty)
            throw new InputException(avoid.Source, line: null, "It binds only services that are rerouted.", $"Give {reroute.Source} too.");
    }
}
