namespace Lumehop.Physics;

/// <summary>Something about the plant that its owner should know, with the parts that it concerns.</summary>
internal sealed record PlantWarning(string Cause, string Cure)
{
    private const int MostNamed = 8;

    /// <summary>One warning that names the parts, or none if there are none.</summary>
    public static PlantWarning[] Of(string finding, IEnumerable<string> parts, string cure)
    {
        string[] all = [.. parts];
        string rest = all.Length > MostNamed ? FormattableString.Invariant($"; and {all.Length - MostNamed} more") : "";
        return all.Length == 0 ? [] : [new($"{finding}: {string.Join("; ", all.Take(MostNamed))}{rest}.", cure)];
    }
}
