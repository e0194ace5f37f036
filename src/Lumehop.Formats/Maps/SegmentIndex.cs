using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>Finds the segments near a point, in a bounding volume hierarchy that is split at medians.</summary>
internal sealed class SegmentIndex
{
    private const int LeafSize = 8;

    /// <summary>A millimetre, so that rounding cannot part two things that are drawn at one place.</summary>
    private const double SlackKm = 1e-6;

    private readonly string _file;
    private readonly Segment[] _segments;
    private readonly int[] _order;
    private readonly Box _root;

    // Where thousands of lines lie within reach of each other, every search finds them all, and the time would be quadratic.
    private long _stepsLeft = 20_000_000;

    public SegmentIndex(string file, IEnumerable<Segment> segments)
    {
        (_file, _segments) = (file, [.. segments]);
        _order = [.. Enumerable.Range(0, _segments.Length)];
        _root = Build(0, _order.Length, new double[_order.Length]);
        _stepsLeft += 100L * _order.Length;
    }

    /// <summary>The segments within the distance, in the order in which they were given.</summary>
    /// <exception cref="InputException">The searches so far have had to look at too many segments.</exception>
    public List<Hit> Within(GeoPoint place, double km)
    {
        const int StepsOfOneSearch = 500;
        _stepsLeft += StepsOfOneSearch;
        List<Hit> hits = [];
        Search(_root, SpherePoint.Of(place), km + SlackKm, hits);
        if (_stepsLeft < 0)
        {
            const string Cure = "Lower --join-km, or remove the layers that are not fibre routes.";
            throw new InputException(_file, line: null, "Too many lines and points lie close together to join them.", Cure);
        }

        hits.Sort((a, b) => a.Index.CompareTo(b.Index));
        return hits;
    }

    private Box Build(int first, int count, double[] keys)
    {
        (SpherePoint low, SpherePoint high) = (new(2, 2, 2), new(-2, -2, -2));
        foreach (int index in _order.AsSpan(first, count))
        {
            Segment segment = _segments[index];
            SpherePoint margin = new SpherePoint(1, 1, 1) * segment.Sagitta;
            low = SpherePoint.Min(low, SpherePoint.Min(segment.Start, segment.End) - margin);
            high = SpherePoint.Max(high, SpherePoint.Max(segment.Start, segment.End) + margin);
        }

        if (count <= LeafSize)
            return new Box(low, high, first, count, Halves: null);
        SpherePoint size = high - low;
        int axis = Enumerable.Range(0, 3).MaxBy(axis => size[axis]);
        for (int at = first; at < first + count; at++)
            keys[at] = _segments[_order[at]].Start[axis] + _segments[_order[at]].End[axis];
        Array.Sort(keys, _order, first, count);
        int half = count / 2;
        return new Box(low, high, first, count, (Build(first, half, keys), Build(first + half, count - half, keys)));
    }

    private void Search(Box box, SpherePoint point, double km, List<Hit> hits)
    {
        _stepsLeft--;
        SpherePoint nearest = SpherePoint.Max(box.Low, SpherePoint.Min(box.High, point));
        if ((nearest - point).Length * SpherePoint.EarthRadiusKm > km)
            return;
        if (box.Halves is var (lower, upper))
        {
            Search(lower, point, km, hits);
            Search(upper, point, km, hits);
            return;
        }

        _stepsLeft -= box.Count;
        foreach (int index in _order.AsSpan(box.First, box.Count))
        {
            (double gapKm, double alongKm) = _segments[index].Approach(point);
            if (gapKm <= km)
                hits.Add(new Hit(index, gapKm, alongKm));
        }
    }

    internal readonly record struct Hit(int Index, double GapKm, double AlongKm);

    private sealed record Box(SpherePoint Low, SpherePoint High, int First, int Count, (Box Lower, Box Upper)? Halves);
}
