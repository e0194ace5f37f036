using System.Drawing;
using System.Globalization;

namespace Lumehop.Report.Maps;

/// <summary>Finds each label a place beside its node where it covers no other label and no node.</summary>
internal sealed class MapLabels
{
    public const float FontSize = 12;

    private const float CellSize = 20;
    private static readonly (int X, int Y)[] Sides = [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1)];

    private readonly Dictionary<(int, int), List<RectangleF>> _taken = [];
    private readonly MapLayout _layout;
    private readonly double[] _radii;

    public MapLabels(MapLayout layout, double[] radii)
    {
        (_layout, _radii) = (layout, radii);
        foreach (((double x, double y), double radius) in layout.Nodes.Zip(radii))
            Take(new RectangleF((float)(x - radius), (float)(y - radius), (float)(2 * radius), (float)(2 * radius)));
    }

    /// <summary>The label's box, or null if there is no room. Earlier calls get the better places.</summary>
    public RectangleF? Place(int node, string text)
    {
        SizeF size = new(Width(text), FontSize + 2);
        (double x, double y) = _layout.Nodes[node];
        RectangleF view = new(0, 0, (float)_layout.Width, (float)_layout.Height);
        foreach ((int east, int south) in Sides)
        {
            double gap = _radii[node] + 2;
            double left = x + (east * gap) + ((east - 1) * size.Width / 2);
            double top = y + (south * gap) + ((south - 1) * size.Height / 2);
            RectangleF box = new(new PointF((float)left, (float)top), size);
            if (view.Contains(box) && !IsTaken(box))
            {
                Take(box);
                return box;
            }
        }

        return null;
    }

    /// <summary>An estimate for Arial that errs on the wide side, since the viewer picks the font.</summary>
    private static float Width(string text) => FontSize * text.Sum(letter => letter switch
    {
        'i' or 'j' or 'l' or 'I' or 'f' or 't' or 'r' or ' ' or '.' or ',' or '-' or '(' or ')' => 0.35f,
        'm' or 'w' or 'M' or 'W' or '@' or '%' or >= '\u1100' => 1,
        _ => char.GetUnicodeCategory(letter) == UnicodeCategory.UppercaseLetter ? 0.76f : 0.58f,
    });

    private static IEnumerable<(int, int)> Cells(RectangleF box)
    {
        for (int column = (int)(box.Left / CellSize); column <= (int)(box.Right / CellSize); column++)
        {
            for (int row = (int)(box.Top / CellSize); row <= (int)(box.Bottom / CellSize); row++)
                yield return (column, row);
        }
    }

    private bool IsTaken(RectangleF box) =>
        Cells(box).Any(cell => _taken.TryGetValue(cell, out List<RectangleF>? others) && others.Exists(box.IntersectsWith));

    private void Take(RectangleF box)
    {
        foreach ((int, int) cell in Cells(box))
        {
            if (!_taken.TryAdd(cell, [box]))
                _taken[cell].Add(box);
        }
    }
}
