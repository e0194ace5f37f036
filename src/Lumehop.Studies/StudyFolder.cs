using static System.FormattableString;

namespace Lumehop.Studies;

/// <summary>Where a study keeps its files.</summary>
internal static class StudyFolder
{
    /// <summary>Whether a run has a result, or an error from this attempt.</summary>
    public static bool HasEnded(string directory, int index) => File.Exists(ResultOf(directory, index)) || File.Exists(ErrorOf(directory, index));

    public static string ResultOf(string directory, int index) => Path.Combine(directory, "runs", Invariant($"{index}.json"));

    public static string ErrorOf(string directory, int index) => Path.Combine(directory, "runs", Invariant($"{index}.error"));
}
