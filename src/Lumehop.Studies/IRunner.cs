namespace Lumehop.Studies;

internal interface IRunner
{
    /// <summary>Returns when each of the runs has ended, or on cancellation.</summary>
    /// <param name="runs">Indices into the grid of the study in <paramref name="directory"/>.</param>
    void Run(string directory, IReadOnlyList<int> runs, Action<string> progress, CancellationToken cancellation);
}
