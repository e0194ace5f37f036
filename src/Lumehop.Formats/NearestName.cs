namespace Lumehop.Formats;

/// <summary>Guesses which known name a mistyped one stands for.</summary>
internal static class NearestName
{
    private const int LongestName = 100;
    private const int MostEdits = 3;

    /// <summary>The first of the closest names, whatever their case, or null if none is close.</summary>
    public static string? Find(string name, IEnumerable<string> known)
    {
        if (name.Length > LongestName)
            return null;
        string wanted = name.ToUpperInvariant();
        int allowed = Math.Min(MostEdits, (name.Length + 1) / 3);
        string? nearest = null;
        foreach (string candidate in known)
        {
            if (Math.Abs(candidate.Length - name.Length) > allowed)
                continue;
            int edits = Edits(wanted, candidate.ToUpperInvariant());
            if (edits <= allowed)
                (nearest, allowed) = (candidate, edits - 1);
        }

        return nearest;
    }

    /// <summary>"Did you mean 'X'?", or the other cure if no name is close.</summary>
    public static string Suggest(string name, IEnumerable<string> known, string otherwise) =>
        Find(name, known) is { } nearest ? $"Did you mean '{nearest}'?" : otherwise;

    /// <summary>The optimal string alignment distance, in which swapping two neighbours is one edit.</summary>
    private static int Edits(string a, string b)
    {
        int[] twoBack = new int[b.Length + 1];
        int[] previous = [.. Enumerable.Range(0, b.Length + 1)];
        int[] current = new int[b.Length + 1];
        for (int i = 1; i <= a.Length; i++)
        {
            current[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                current[j] = Math.Min(Math.Min(previous[j], current[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    current[j] = Math.Min(current[j], twoBack[j - 2] + 1);
            }

            (twoBack, previous, current) = (previous, current, twoBack);
        }

        return previous[b.Length];
    }
}
