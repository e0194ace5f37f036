using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>The placement that each movable circuit has in service. Any thread may read them.</summary>
internal sealed class Homes
{
    private readonly Placement?[] _ofJob;

    private Homes(Instance instance)
    {
        _ofJob = [.. instance.Jobs.Select(job => job.Home is { } home ? PlacementOf(instance, home) : null)];
        Jobs = [.. Enumerable.Range(0, _ofJob.Length).Where(Has)];
        MostMoves = instance.Problem.Settings.MayMove;
    }

    /// <summary>The jobs that have a home.</summary>
    public int[] Jobs { get; }

    public int MostMoves { get; }

    public Placement this[int job] => _ofJob[job]!;

    /// <summary>Null if nothing can move.</summary>
    public static Homes? Of(Instance instance) => instance.Infrastructure.Movable.IsEmpty ? null : new Homes(instance);

    /// <summary>Alternative jobs come after those that this knows, and have no home.</summary>
    public bool Has(int job) => job < _ofJob.Length && _ofJob[job] is not null;

    /// <summary>At home a circuit pays for no spectrum. It pays for its cards, and the stock has those same cards.</summary>
    private static Placement PlacementOf(Instance instance, Home home)
    {
        PhysicalLayer physical = instance.PhysicalLayer;
        Placement placement = new();
        foreach (((Connection path, ImmutableArray<RoutedLightpath> chain), ChannelFormat[] formats) in home.Paths.Zip(home.Formats))
        {
            bool isSwitched = path.Role == ConnectionRole.Protection && instance.Prices.UsesSwitches;
            foreach ((int index, RoutedLightpath lit) in chain.Index())
            {
                ReadOnlySpan<int> fibres = lit.Route.Fibres.AsSpan();
                HalfSlots halves = lit.LiveChannel is { } channel && physical.Band is { } band ? band.HalvesOf(channel) : HalfSlots.None;
                Segment segment = new(fibres, physical.BudgetsOf(fibres), lit.Slots.Width) { Halves = halves };
                bool isLast = index == chain.Length - 1;
                long price = instance.Prices.Of(formats[index], hops: 0, isFirst: index == 0, isLast, isSwitched);
                Outlay outlay = new(formats[index], price, lit.Regenerators, path.Role) { EndsAtJoint = !isLast, Tenure = Tenure.AtHome };
                placement.Add(segment, lit.Slots.First - 1, outlay);
            }
        }

        return placement;
    }
}
