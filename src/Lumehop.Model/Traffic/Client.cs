namespace Lumehop.Model;

/// <summary>The signal that a customer hands over, or that a port takes.</summary>
/// <param name="Type">Null for a bare rate, which matches every type of that rate.</param>
internal readonly record struct Client(string? Type, double Gbps)
{
    public override string ToString() => Type ?? FormattableString.Invariant($"{Gbps}G");
}
