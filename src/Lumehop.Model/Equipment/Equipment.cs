namespace Lumehop.Model;

/// <summary>Physical parameters and prices. A new instance holds the built-in figures.</summary>
public sealed record Equipment
{
    public OokEquipment Ook { get; init; } = new();

    public CoherentEquipment Coherent { get; init; } = new();

    public Prices Prices { get; init; } = new();
}
