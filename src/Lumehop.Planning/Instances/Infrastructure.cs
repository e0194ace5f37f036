using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;

namespace Lumehop.Planning.Instances;

/// <summary>
/// A problem's fibres, physics, modes, prices and live circuits, in the forms that searches use. None of it depends on the new
/// demands, so it can be kept for other traffic on the same network.
/// </summary>
internal sealed record Infrastructure
{
    public Infrastructure(Problem problem, Caution caution)
    {
        QualityModel quality = QualityModel.For(problem);
        Problem = problem;
        Parameters = SearchParameters.For(problem.Grid);
        Live = new LiveCircuits(problem);
        PhysicalLayer = new PhysicalLayer(problem, quality, Live.KeptClear(quality, caution));
        Prices = new PriceTable(problem);
        ModeSets = new ModeSets(problem, PhysicalLayer, Prices, caution);
    }

    public Problem Problem { get; private init; }

    public SearchParameters Parameters { get; }

    public PhysicalLayer PhysicalLayer { get; }

    public PriceTable Prices { get; }

    public ModeSets ModeSets { get; private init; }

    public LiveCircuits Live { get; }

    /// <summary>By id, the live circuits that are jobs. They are not among <see cref="Live"/>, and their cards are in the stock.</summary>
    public ImmutableDictionary<string, Job> Movable { get; init; } = [];

    /// <summary>The same, for another thread to ask for mode sets.</summary>
    public Infrastructure WithOwnModeSets() => this with { ModeSets = ModeSets.Empty() };

    /// <summary>The same infrastructure under another problem. Null unless the two differ only in demands and wavelengths.</summary>
    public Infrastructure? TryShareWith(Problem other)
    {
        bool samePlant = other.Network == Problem.Network && other.Equipment == Problem.Equipment;
        bool sameSettings = other.Settings with { Wavelengths = null } == Problem.Settings with { Wavelengths = null };
        bool sameLive = other.Live.SequenceEqual(Problem.Live) && other.Waived.SequenceEqual(Problem.Waived);
        return samePlant && sameSettings && sameLive ? this with { Problem = other } : null;
    }
}
