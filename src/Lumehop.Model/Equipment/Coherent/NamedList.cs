namespace Lumehop.Model;

/// <summary>Guards for lists of equipment that is looked up by name.</summary>
internal static class NamedList
{
    public static ImmutableArray<T> Distinct<T>(ImmutableArray<T> items, Func<T, string> name, string kind)
    {
        HashSet<string> seen = [];
        foreach (T item in items)
        {
            if (!seen.Add(name(item)))
                throw new ModelException($"The {kind} '{name(item)}' is listed twice. Give each a name of its own.");
        }

        return items;
    }

    public static T Find<T>(ImmutableArray<T> items, Func<T, string> name, string wanted, string kind)
    {
        foreach (T item in items)
        {
            if (name(item) == wanted)
                return item;
        }

        string known = string.Join(", ", items.Select(name).DefaultIfEmpty("none"));
        throw new ModelException($"The equipment has no {kind} '{wanted}'. It has: {known}.");
    }
}
