namespace Lumehop.Formats.Tables;

/// <summary>Reads the shared risks of a link, from all the columns that list them.</summary>
internal static class RiskNames
{
    public static ImmutableArray<string> Read(TableRow row)
    {
        // Taken for a name, "none" would put every link that has no duct in one.
        ImmutableArray<string> names = [.. row.List(Columns.Srlg).Where(name => !MeansNone(name)).Distinct()];
        if (!names.Any(name => NameText.Key(name) == "yes"))
            return names;
        const string Cure = "Name the duct or group, or set the column aside with --columns.";
        throw row.Error("'yes' does not say which risk the link shares.", Cure);
    }

    private static bool MeansNone(string name) => name is "-" or "–" or "—" || NameText.Fold(name) is "NONE" or "NO" or "N/A";
}
