using Lumehop.Model;

namespace Lumehop;

/// <summary>Takes demands apart where only some of their connections are live, so that each connection keeps its id.</summary>
internal static class DemandParts
{
    public static IEnumerable<string> RequestIds(Demand demand) => demand.Count == 1 ? [demand.Id] : Numbered(demand.Id).Take(demand.Count);

    public static IEnumerable<string> Numbered(string id) => Enumerable.Range(1, int.MaxValue).Select(number => FormattableString.Invariant($"{id}/{number}"));

    /// <summary>The id and those that it is numbered from: "d7/2" and "d7".</summary>
    public static IEnumerable<string> Stems(string id)
    {
        yield return id;
        while (id.LastIndexOf('/') is var slash and > 0 && slash < id.Length - 1 && !id.AsSpan(slash + 1).ContainsAnyExceptInRange('0', '9'))
            yield return id = id[..slash];
    }

    /// <summary>Demands like this one that ask for exactly these requests.</summary>
    public static Demand[] Of(Demand demand, string[] requestIds) =>
        requestIds.Length > 0 && demand with { Count = requestIds.Length } is var whole && RequestIds(whole).SequenceEqual(requestIds)
            ? [whole]
            : [.. requestIds.Select(id => demand with { Id = id, Count = 1 })];

    /// <summary>The parts of one demand need not keep apart from each other, so a group with such parts becomes pairs.</summary>
    public static IEnumerable<DisjointGroup> Regroup(IEnumerable<DisjointGroup> groups, Func<string, IEnumerable<string>> partsOf)
    {
        foreach (DisjointGroup group in groups)
        {
            string[][] members = [.. group.DemandIds.Select(id => partsOf(id).Distinct().ToArray()).Where(parts => parts.Length > 0)];
            IEnumerable<string[]> sets = members.All(parts => parts.Length == 1)
                ? [[.. members.Select(parts => parts[0])]]
                : members.SelectMany((parts, index) => members.Skip(index + 1).SelectMany(others => others).SelectMany(_ => parts, (other, part) => new[] { part, other }));
            foreach (string[] ids in sets.Select(ids => ids.Distinct().ToArray()).Where(ids => ids.Length > 1))
                yield return group with { DemandIds = [.. ids] };
        }
    }
}
