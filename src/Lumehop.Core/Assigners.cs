using Lumehop.Model;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Assignment.Lp;

namespace Lumehop;

/// <summary>The built-in methods of phase 2, by the names that users give.</summary>
internal static class Assigners
{
    public static ImmutableArray<string> Names { get; } = [.. All().Select(assigner => assigner.Name)];

    public static IWavelengthAssigner Create(string name)
    {
        IWavelengthAssigner? named = All().FirstOrDefault(assigner => assigner.Name == name);
        return named ?? throw new ModelException($"'{name}' is not one of {string.Join(", ", Names)}.");
    }

    private static IWavelengthAssigner[] All() => [new SearchAssigner(), new LpAssigner(), new FirstFitAssigner()];
}
