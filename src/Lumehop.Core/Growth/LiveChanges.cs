using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

/// <summary>What a run takes out of the live network or moves in it.</summary>
internal sealed record LiveChanges(NamedIds Retire, NamedIds Reroute, NamedIds Avoid)
{
    public static LiveChanges None { get; } = Of(new GrowthOptions());

    public bool IsEmpty => Retire.Ids.IsEmpty && Reroute.Ids.IsEmpty && Avoid.Ids.IsEmpty;

    public static LiveChanges Of(GrowthOptions options) => new(
        new NamedIds(nameof(options.Retire), options.Retire),
        new NamedIds(nameof(options.Reroute), options.Reroute),
        new NamedIds(nameof(options.Avoid), options.Avoid));

    /// <summary>The live requests that ids stand for. An id is that of one request, or else of a demand with a count.</summary>
    /// <param name="blocked">What the earlier plan did not serve.</param>
    public static HashSet<string> RequestsOf(NamedIds named, Problem problem, ImmutableArray<string> blocked, Diagnostics diagnostics)
    {
        string[] live = [.. problem.Requests.Select(request => request.Id).Where(problem.IsLive)];
        ILookup<string, string> byStem = live
            .SelectMany(DemandParts.Stems, (id, stem) => (id, stem))
            .ToLookup(pair => pair.stem, pair => pair.id);
        HashSet<string> found = [];
        foreach (string id in named.Ids.Distinct())
        {
            if (byStem.Contains(id))
                found.UnionWith(problem.IsLive(id) ? [id] : byStem[id]);
            else if (blocked.SelectMany(DemandParts.Stems).Contains(id))
                diagnostics.Error(named.Source, named.LineOf(id), $"'{id}' was blocked, so it is not live.", "Leave it out.");
            else
                diagnostics.Error(named.Source, named.LineOf(id), $"No live service has the id '{id}'.", Suggestion(id));
        }

        diagnostics.ThrowIfErrors();
        return found;

        string Suggestion(string id) => NearestName.Suggest(id, byStem.Select(stem => stem.Key), "Use an id of the live network.");
    }
}

/// <param name="Source">What messages call the list: its option, its file, or a property.</param>
internal sealed record NamedIds(string Source, ImmutableArray<string> Ids)
{
    /// <summary>Where each id stands, if they come from a file.</summary>
    public IReadOnlyDictionary<string, int> Lines { get; init; } = ImmutableDictionary<string, int>.Empty;

    public int? LineOf(string id) => Lines.TryGetValue(id, out int line) ? line : null;
}
