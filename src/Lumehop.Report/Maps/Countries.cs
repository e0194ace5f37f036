using System.Globalization;
using System.Text;

namespace Lumehop.Report.Maps;

/// <summary>Natural Earth's public-domain country outlines, as simplified by scripts/update-countries.</summary>
internal static class Countries
{
    private const double StepsPerDegree = 50;

    /// <summary>How far the outlines go beyond the view, for panning and for windows of another shape.</summary>
    private const double Overhang = 600;

    private static readonly Lazy<(double Longitude, double Latitude)[][]> Rings = new(Read);

    public static string PathData(Func<(double Longitude, double Latitude), (double X, double Y)> toView, double width, double height)
    {
        StringBuilder path = new();
        foreach (int turn in (int[])[-360, 0, 360, 720])
        {
            foreach ((double Longitude, double Latitude)[] ring in Rings.Value)
            {
                List<(double X, double Y)> points = [.. ring.Select(point => toView((point.Longitude + turn, point.Latitude)))];
                points = Clip(points, point => point.X + Overhang);
                points = Clip(points, point => width + Overhang - point.X);
                points = Clip(points, point => point.Y + Overhang);
                Append(path, Clip(points, point => height + Overhang - point.Y));
            }
        }

        return path.ToString();
    }

    /// <summary>One step of Sutherland and Hodgman's algorithm: keeps the part of a ring whose depth is not negative.</summary>
    private static List<(double X, double Y)> Clip(List<(double X, double Y)> ring, Func<(double X, double Y), double> depth)
    {
        List<(double X, double Y)> kept = [];
        for (int index = 0; index < ring.Count; index++)
        {
            ((double X, double Y) from, (double X, double Y) to) = (ring[index], ring[(index + 1) % ring.Count]);
            (double before, double after) = (depth(from), depth(to));
            if (before >= 0)
                kept.Add(from);
            if ((before >= 0) != (after >= 0))
                kept.Add((double.Lerp(from.X, to.X, before / (before - after)), double.Lerp(from.Y, to.Y, before / (before - after))));
        }

        return kept;
    }

    /// <summary>Writes steps between points rounded to half a unit, which is far shorter than the points themselves.</summary>
    private static void Append(StringBuilder path, List<(double X, double Y)> ring)
    {
        (double X, double Y)[] points = [.. ring.Select(point => ((int)Math.Round(point.X * 2) / 2.0, (int)Math.Round(point.Y * 2) / 2.0))];
        (double X, double Y)[] steps = [.. points
            .Zip(points.Skip(1), (from, to) => (to.X - from.X, to.Y - from.Y))
            .Where(step => step != (0, 0))];
        if (steps.Length < 2)
            return;
        path.Append(CultureInfo.InvariantCulture, $"M{points[0].X} {points[0].Y}l")
            .AppendJoin(' ', steps.Select(step => FormattableString.Invariant($"{step.X} {step.Y}")))
            .Append('z');
    }

    private static (double, double)[][] Read()
    {
        using StreamReader reader = new(typeof(Countries).Assembly.GetManifestResourceStream("countries.txt")!);
        string[] lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return [.. lines.Where(line => line[0] != '#').Select(ReadRing)];
    }

    private static (double, double)[] ReadRing(string line)
    {
        (int east, int north) = (0, 0);
        return [.. line.Split(' ').Select(step => int.Parse(step, CultureInfo.InvariantCulture)).Chunk(2)
            .Select(step => ((east += step[0]) / StepsPerDegree, (north += step[1]) / StepsPerDegree))];
    }
}
