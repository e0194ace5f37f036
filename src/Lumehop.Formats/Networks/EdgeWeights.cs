using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>Graph tools keep lengths in 'weight', but costs and capacities too. It counts only where nothing else gives a length.</summary>
internal static class EdgeWeights
{
    public static void Settle(NetworkDraft draft, LengthRules rules, Diagnostics diagnostics)
    {
        // Gephi gives every edge the weight 1.
        if (draft.Links.Find(link => link is { Km: null, Weight.Value: not 1 }) is not { Weight.Name: { } name } first)
            return;
        bool isOnlySource = rules.LinkKm is null
            && draft.Nodes.TrueForAll(node => node.Position is null)
            && draft.Links.TrueForAll(link => link is { Km: null, Weight.Value: > 0 and <= Limits.LinkKm });
        if (!isOnlySource)
        {
            string cause = $"'{name}' is ignored, as it need not be a length. Lengths come from the coordinates or from --link-km.";
            diagnostics.Warn(draft.File, first.Line, cause, "If it is the length, rename it to 'km'.");
            return;
        }

        for (int link = 0; link < draft.Links.Count; link++)
            draft.Links[link] = draft.Links[link] with { Km = draft.Links[link].Weight?.Value };
        string taken = $"'{name}' is read as the length in km, since the file has no other lengths and no coordinates.";
        diagnostics.Warn(draft.File, first.Line, taken, "If it is something else, state the lengths as 'km', or set --link-km.");
    }
}
