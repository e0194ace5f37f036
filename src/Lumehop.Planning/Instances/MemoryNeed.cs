using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Planning.Instances;

/// <summary>An estimate of the memory that planning takes, so that a problem which cannot fit is refused before the work starts.</summary>
/// <param name="slots">The wavelengths or slots that each working plan keeps for a fibre.</param>
internal sealed class MemoryNeed(Problem problem, int slots)
{
    // A cell is one slot of one fibre. It has a beam, a job and a weight, and under on-off keying also a slack.
    private const int BytesPerCell = 12, BytesPerNoisyCell = 16;

    // The cells of a working plan are in one array, and each fibre has a few more than its slots.
    private const long MostCells = 2_000_000_000;
    private const int SpareCellsPerFibre = 4;

    // The request, its job and its entry in the plan; and its place and accounts in each working plan.
    private const int BytesPerConnection = 500, BytesPerWorkingConnection = 150;

    private readonly long _fibres = problem.Network.Fibres.Length;

    /// <summary>The machine's memory, or the limit of the container or of the runtime if that is lower.</summary>
    public long Available { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>How many working plans fit side by side.</summary>
    public int MostWorkingPlans => (int)Math.Clamp((Available - Shared) / Math.Max(1, OfWorkingPlan), 0, int.MaxValue);

    private long Cells => _fibres * (slots + SpareCellsPerFibre);

    private int CellBytes => problem.Settings.Qot == QotModel.Ook ? BytesPerNoisyCell : BytesPerCell;

    private long Shared => (long)problem.Requests.Length * BytesPerConnection;

    private long OfWorkingPlan => (Cells * CellBytes) + ((long)problem.Requests.Length * BytesPerWorkingConnection);

    /// <summary>A number of bytes, for a message.</summary>
    public static string InWords(long bytes) => bytes < 1e9 ? Invariant($"{bytes / 1e6:0} MB") : Invariant($"{bytes / 1e9:#,0.0} GB");

    /// <param name="workingPlans">How many the planner holds at one time.</param>
    /// <exception cref="ModelException">They do not fit.</exception>
    public void Require(int workingPlans)
    {
        long need = Shared + (workingPlans * OfWorkingPlan);
        if (need > Available)
        {
            string figures = $"Planning would take about {InWords(need)} of memory, and {InWords(Available)} is available.";
            throw new ModelException($"{figures} {Cure(workingPlans, need)}");
        }

        if (Cells > MostCells)
        {
            string cause = Invariant($"{Spectrum()} are more than the {MostCells:N0} that a plan can hold.");
            throw new ModelException($"{cause} {FewerSlots(MostCells / _fibres)}");
        }
    }

    private string Cure(int workingPlans, long need)
    {
        long ofSpectrum = workingPlans * Cells * CellBytes;
        if (2 * ofSpectrum < need)
            return Invariant($"Most of it is for the {problem.Requests.Length:N0} connections. Plan fewer at a time, or use more memory.");
        long cellsThatFit = Math.Min(MostCells, (Available - (need - ofSpectrum)) / (workingPlans * CellBytes));
        return $"Most of it is for {Spectrum()}. {FewerSlots(cellsThatFit / _fibres)}";
    }

    private string Spectrum() => Invariant($"{_fibres:N0} fibres × {slots:N0} {problem.Grid.Unit}s");

    private string FewerSlots(long cellsPerFibre) => cellsPerFibre > SpareCellsPerFibre
        ? Invariant($"Offer at most {cellsPerFibre - SpareCellsPerFibre:N0} {problem.Grid.Unit}s, or plan a smaller network.")
        : "Plan a smaller network, or use more memory.";
}
