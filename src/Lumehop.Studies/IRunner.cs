namespace Lumehop.Studies;

internal interface IRunner
{
    /// <summary>Returns when each of the runs has ended, or on cancellation.</summary>
    /// <param name="runs">Each is a study's folder, as a full path, and an index into its grid.</param>
    void Run(IReadOnlyList<(string Directory, int Index)> runs, Action<string> progress, CancellationToken cancellation);
}
