using Lumehop.Model;

namespace Lumehop.Report.Changes;

/// <summary>The working path or the backup of one service, in one plan.</summary>
/// <param name="Over">Its circuits, in order from the demand's source.</param>
/// <param name="Hubs">The nodes at which it changes circuit.</param>
internal sealed record Ridden(string Id, ConnectionRole Role, Demand Demand, ImmutableArray<Circuit> Over, ImmutableArray<string> Hubs)
{
    public string Name => Role == ConnectionRole.Protection ? $"{Id} (backup)" : Id;
}

/// <summary>A path of a service, before and after. It has at least one of the two.</summary>
/// <param name="Service">Numbers the services of both plans. An id whose ends changed is two services.</param>
/// <param name="Continues">Whether both plans serve the service.</param>
internal sealed record PathChange(int Service, bool Continues, Ridden? Old, Ridden? New)
{
    public Ridden Path => New ?? Old!;

    public bool IsUnchanged => Old is not null && New is not null && AreAlike(Old, New);

    public static bool AreAlike(Ridden one, Ridden other) =>
        Equals(one.Demand.Gbps, other.Demand.Gbps)
        && (one.Over.SequenceEqual(other.Over) || one.Over.Reverse().SequenceEqual(other.Over));
}
