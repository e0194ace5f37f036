namespace Lumehop.Model;

/// <summary>One direction of a link. Every number is an index into a list of the <see cref="Network"/>.</summary>
/// <param name="Reverse">The other fibre of the pair, or −1 on a one-way link.</param>
public readonly record struct Fibre(int Link, int From, int To, int Reverse);
