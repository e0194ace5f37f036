using Lumehop.Model;

namespace Lumehop;

/// <summary>Takes demands apart where only some of their connections are live, so that each connection keeps its id.</summary>
internal static class DemandParts
{
    public static IEnumerable<string> RequestIds(Demand demand) =>
        demand.Count == 1 ? [demand.Id] : Numbered(demand.Id).Take(demand.Count);

    public static IEnumerable<string> Numbered(string id) =>
        Enumerable.Range(1, int.MaxValue).Select(number => FormattableString.Invariant($"{id}/{number}"));

    /// <summary>The id and those that it is numbered from: "d7/2" and "d7".</summary>
    public static IEnumerable<string> Stems(string id)
    {
        yield return id;
        while (WithoutNumber(id) is { } stem)
            yield return id = stem;
    }

    /// <summary>Demands like this one that ask for exactly these requests.</summary>
    public static Demand[] Of(Demand demand, string[] requestIds)
    {
        if (requestIds.Length == 0)
            return [];
        Demand whole = demand with { Count = requestIds.Length };
        return RequestIds(whole).SequenceEqual(requestIds) ? [whole] : [.. requestIds.Select(id => demand with { Id = id, Count = 1 })];
    }

    /// <summary>The parts of one demand need not keep apart from each other, so a group with such parts becomes pairs.</summary>
    public static IEnumerable<DisjointGroup> Regroup(IEnumerable<DisjointGroup> groups, Func<string, IEnumerable<string>> partsOf)
    {
        foreach (DisjointGroup group in groups)
        {
            string[][] members = [.. group.DemandIds.Select(id => partsOf(id).Distinct().ToArray()).Where(parts => parts.Length > 0)];
            bool areWhole = members.All(parts => parts.Length == 1);
            IEnumerable<string[]> sets = areWhole ? [[.. members.Select(parts => parts[0])]] : PairsAcross(members);
            foreach (string[] ids in sets.Select(ids => ids.Distinct().ToArray()).Where(ids => ids.Length > 1))
                yield return group with { DemandIds = [.. ids] };
        }
    }

    private static IEnumerable<string[]> PairsAcross(string[][] members) =>
        from member in members.Index()
        from laterMember in members.Skip(member.Index + 1)
        from other in laterMember
        from part in member.Item
        select new[] { part, other };

    private static string? WithoutNumber(string id)
    {
        int slash = id.LastIndexOf('/');
        ReadOnlySpan<char> suffix = id.AsSpan(slash + 1);
        return slash > 0 && !suffix.IsEmpty && !suffix.ContainsAnyExceptInRange('0', '9') ? id[..slash] : null;
    }
}
