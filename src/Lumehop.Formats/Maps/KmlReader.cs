using System.Globalization;
using System.Text.RegularExpressions;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Xml;
using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>Reads the placemarks of a KML document, in every folder.</summary>
/// <param name="countItem">Is called for each position and each element of a folder, and may throw to end the reading.</param>
internal sealed partial class KmlReader(XmlCursor xml, FibreMap map, Action? countItem)
{
    /// <summary>Spaces divide the positions, but Google Earth also accepts them beside the commas within one.</summary>
    [GeneratedRegex(@"[^\s,]+(?:(?>\s*),(?>\s*)[^\s,]+){0,3}", RegexOptions.None, matchTimeoutMilliseconds: -1)]
    private static partial Regex Tuple { get; }

    public static FibreMap ReadInto(FibreMap map, XmlCursor root, Action? countItem = null)
    {
        new KmlReader(root, map, countItem).ReadContainer(folder: null);
        return map;
    }

    private void ReadContainer(string? folder)
    {
        bool isFolder = xml.Name == "Folder";
        foreach (string child in xml.Children())
        {
            countItem?.Invoke();
            if (child == "name" && isFolder)
                folder = xml.Text() is { Length: > 0 } name ? name : folder;
            else if (child is "Document" or "Folder")
                ReadContainer(folder);
            else if (child == "Placemark")
                ReadPlacemark(folder);
            else if (child == "NetworkLink")
                NoteNetworkLink();
        }
    }

    private void NoteNetworkLink()
    {
        const string Cause = "A <NetworkLink> is not followed, and only the KML inside this file is read";
        int line = xml.Line;
        string name = xml.Children().Where(child => child == "name").Select(_ => xml.Text()).ToList().FirstOrDefault("unnamed");
        map.Notes.Add(Cause, Excerpt.Of(name), line, "If it leads elsewhere, save what it shows into the file.");
    }

    private void ReadPlacemark(string? folder)
    {
        MapFeature feature = new(xml.Line) { Folder = folder };
        foreach (string child in xml.Children())
        {
            if (child == "name")
                feature.Add("name", xml.Text());
            else if (child == "ExtendedData")
                ReadData(feature);
            else
                ReadGeometry(feature);
        }

        map.Add(feature);
    }

    private void ReadData(MapFeature feature)
    {
        foreach (string child in xml.Children())
        {
            string name = xml.Attribute("name") ?? child;
            if (child == "SchemaData")
            {
                ReadData(feature);
            }
            else if (child == "Data")
            {
                foreach (string _ in xml.Children().Where(part => part == "value"))
                    feature.Add(name, xml.Text());
            }
            else
            {
                feature.Add(name, xml.Text());
            }
        }
    }

    private void ReadGeometry(MapFeature feature)
    {
        switch (xml.Name)
        {
            case "Point":
                feature.Points.AddRange(ReadCoordinates().Take(1));
                break;
            case "LineString" or "LinearRing":
                feature.Lines.Add([.. ReadCoordinates()]);
                break;
            case "MultiGeometry":
                foreach (string _ in xml.Children())
                    ReadGeometry(feature);
                break;
            case "Polygon" or "Model" or "Track" or "MultiTrack":
                feature.HasOtherShape = true;
                break;
        }
    }

    private List<GeoPoint> ReadCoordinates()
    {
        List<GeoPoint> points = [];
        foreach (string _ in xml.Children().Where(child => child == "coordinates"))
        {
            (int line, string text) = (xml.Line, xml.Text());
            foreach (ValueMatch tuple in Tuple.EnumerateMatches(text))
                points.Add(Position(text.AsSpan(tuple.Index, tuple.Length), line));
        }

        return points;
    }

    private GeoPoint Position(ReadOnlySpan<char> tuple, int line)
    {
        countItem?.Invoke();
        Span<Range> parts = stackalloc Range[4];
        if (tuple.Split(parts, ',') is 2 or 3
            && double.TryParse(tuple[parts[0]], NumberStyles.Float, CultureInfo.InvariantCulture, out double longitude)
            && double.TryParse(tuple[parts[1]], NumberStyles.Float, CultureInfo.InvariantCulture, out double latitude))
            return MapCoordinates.FromDegrees(longitude, latitude, xml.Path, line);
        const string Cure = "Give longitude,latitude with decimal points, and a space between positions.";
        throw new InputException(xml.Path, line, $"'{Excerpt.Of(tuple)}' is not a position.", Cure);
    }
}
