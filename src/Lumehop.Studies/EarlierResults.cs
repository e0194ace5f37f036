using System.Text.RegularExpressions;
using Lumehop.Formats;
using Lumehop.Report.Wording;
using Lumehop.Studies.Grid;
using static System.FormattableString;

namespace Lumehop.Studies;

/// <summary>Copies aside the table, page and charts that a study is about to replace, unless it will write all their runs again.</summary>
internal static partial class EarlierResults
{
    private const string Kept = "earlier", Charts = "charts";

    [GeneratedRegex(@"\bplans/[0-9a-f]+\.json", RegexOptions.NonBacktracking)]
    private static partial Regex PlanName { get; }

    [GeneratedRegex("""href="(?<plan>(?:\.\./)?plans/[0-9a-f]{20}\.json)""", RegexOptions.NonBacktracking)]
    private static partial Regex PlanLink { get; }

    /// <param name="isUsed">Whether some study has run in the folder.</param>
    /// <param name="haveInputsChanged">The user has then been told why runs are repeated.</param>
    public static void Keep(Study study, string folder, bool isUsed, bool haveInputsChanged, Action<string> tell)
    {
        string record = Path.Combine(folder, StudyFolder.Runs, "owner.json");
        Owner owner = new(Path.GetFullPath(study.File.Path), study.File.Title, [.. study.Runs.Select(run => run.Fingerprint)]);
        Owner? earlier = StoredJson.Read<Owner>(record);
        string[] outputs = [.. Outputs(folder)];
        string? loss = null;
        if (earlier is not null && earlier.IsAnotherThan(owner))
            loss = $"the results of another study, '{earlier.Title}' of {earlier.File}";
        else if (!isUsed)
            loss = "files with the names that a study writes";
        else if (!(haveInputsChanged && earlier is not null) && DroppedRuns(study, folder) is > 0 and var dropped)
            loss = $"the results of {Words.Count(dropped, "run")} that this study does not have";

        if (loss is not null && outputs.Length > 0)
            tell($"warning: {folder} held {loss}. They are replaced, and a copy is in {Copy(folder, outputs)}.");
        StoredJson.Write(record, owner);
    }

    private static IEnumerable<string> Outputs(string folder)
    {
        string charts = Path.Combine(folder, Charts);
        string[] drawn = Directory.Exists(charts) ? Directory.GetFiles(charts, "*.svg") : [];
        string[] files = [Path.Combine(folder, StudyResults.FileName), Path.Combine(folder, "index.html"), .. drawn];
        return files.Where(File.Exists);
    }

    private static int DroppedRuns(Study study, string folder)
    {
        string table = Path.Combine(folder, StudyResults.FileName);
        if (!File.Exists(table))
            return 0;
        IEnumerable<string> listed = PlanName.Matches(File.ReadAllText(table)).Select(match => match.Value);
        return listed.Except(study.Runs.Select(StudyFolder.PlanName)).Count();
    }

    private static string Copy(string folder, string[] files)
    {
        string Numbered(int number) => Path.Combine(folder, Kept, Invariant($"{number}"));
        string target = Enumerable.Range(1, int.MaxValue).Select(Numbered).First(path => !Path.Exists(path));
        foreach (string file in files)
        {
            string copy = Path.Combine(target, Path.GetRelativePath(folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);

            // The plans stay where they are, two folders above the copy.
            string text = File.ReadAllText(file);
            if (PlanLink.IsMatch(text))
                AtomicFile.WriteText(copy, PlanLink.Replace(text, "href=\"../../${plan}"));
            else
                File.Copy(file, copy);
        }

        return target;
    }

    /// <summary>The study that last ran in a folder.</summary>
    private sealed record Owner(string File, string Title, IReadOnlyList<string> Runs)
    {
        /// <summary>A study stays the same when its file is edited, or when it is moved and keeps its title and runs.</summary>
        public bool IsAnotherThan(Owner next) => File != next.File && (Title != next.Title || Runs.Except(next.Runs).Any());
    }
}
