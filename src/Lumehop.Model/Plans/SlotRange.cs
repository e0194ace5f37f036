namespace Lumehop.Model;

/// <summary>Neighbouring slots of a fibre's spectrum, counted from 1. A wavelength of the fixed grid is a range of width 1.</summary>
public readonly record struct SlotRange(int First, int Width)
{
    public int Last => First + Width - 1;

    public static SlotRange Wavelength(int number) => new(number, 1);

    public bool Overlaps(SlotRange other) => First <= other.Last && other.First <= Last;
}
