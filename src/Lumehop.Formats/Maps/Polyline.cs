using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>One unbroken part of a cable, and the places where it meets sites and other lines.</summary>
internal sealed class Polyline(Cable cable, GeoPoint[] points)
{
    private static readonly Comparer<Contact> ByDistanceAlong = Comparer<Contact>.Create((a, b) => a.AlongKm.CompareTo(b.AlongKm));

    public Cable Cable => cable;

    public GeoPoint[] Points => points;

    /// <summary>In order along the line. The first and the last are its ends.</summary>
    public List<Contact> Contacts { get; } = [];

    /// <summary>The nearer of the two contacts on either side of a point of the line.</summary>
    public Contact ContactNearest(double alongKm)
    {
        int next = IndexAfter(alongKm);
        return alongKm - Contacts[next - 1].AlongKm <= Contacts[next].AlongKm - alongKm ? Contacts[next - 1] : Contacts[next];
    }

    public Contact Cut(double alongKm, Vertex vertex)
    {
        Contact contact = new(this, alongKm, vertex);
        Contacts.Insert(IndexAfter(alongKm), contact);
        vertex.Contacts.Add(contact);
        return contact;
    }

    private int IndexAfter(double alongKm)
    {
        int found = Contacts.BinarySearch(new Contact(this, alongKm, Contacts[0].Vertex), ByDistanceAlong);
        return Math.Clamp(found < 0 ? ~found : found, 1, Contacts.Count - 1);
    }
}

/// <summary>A site, or a place with no site where lines end or meet.</summary>
internal sealed class Vertex(GeoPoint position, DraftNode? site = null)
{
    public GeoPoint Position => position;

    public DraftNode? Site => site;

    public List<Contact> Contacts { get; } = [];

    public bool IsLooseEnd => site is null && Contacts.Count == 1;
}

/// <summary>Where a line meets a vertex.</summary>
internal sealed class Contact(Polyline line, double alongKm, Vertex vertex)
{
    public Polyline Line => line;

    public double AlongKm => alongKm;

    public Vertex Vertex { get; set; } = vertex;

    /// <summary>The distance from the line to the vertex, which fibre has to cover too.</summary>
    public double GapKm { get; set; }

    /// <summary>The join that made it, in words. Null where the drawing needed none.</summary>
    public string? Join { get; set; }
}
