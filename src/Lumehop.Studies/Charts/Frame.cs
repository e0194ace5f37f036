namespace Lumehop.Studies.Charts;

/// <summary>Two numeric axes with their titles and grid, drawn on a canvas.</summary>
internal sealed class Frame
{
    public const double Inset = 26;

    private const double Height = 280;

    private readonly Scale _y;

    /// <param name="across">Makes the level axis, given its length in pixels.</param>
    public Frame(Canvas canvas, string xTitle, Func<double, Scale> across, string yTitle, Scale y)
    {
        _y = y;
        canvas.Add(Svg.Text(canvas.Left, canvas.Take(Lettering.LineHeight), Lettering.Shorten(yTitle, canvas.Room), colour: Svg.Muted));
        (Left, Right, Top) = (canvas.Left + y.LabelWidth + 8, canvas.Right, canvas.Top);
        canvas.Take(Height + 30);
        Bottom = canvas.Top;
        Across = across(Length);
        foreach (double tick in y.Ticks)
        {
            canvas.Add(Svg.Line(Left, Y(tick), Right, Y(tick), Svg.Grid));
            canvas.Add(Svg.Text(Left - 8, Y(tick), Scale.Label(tick), "end", Svg.Muted));
        }

        canvas.Add(Svg.Line(Left, Bottom, Right, Bottom, Svg.Axis));
        double labels = canvas.Take(26) + 3;
        foreach (double tick in Across.Ticks)
        {
            string label = Scale.Label(tick);
            canvas.Add(Svg.Line(X(tick), Bottom, X(tick), Bottom + 5, Svg.Axis));
            canvas.Add(Svg.Text(Math.Min(X(tick), Right - (Lettering.Width(label) / 2)), labels, label, "middle", Svg.Muted));
        }

        canvas.AddAxisTitle(xTitle, (Left + Right) / 2);
    }

    public double Left { get; }

    public double Right { get; }

    public double Top { get; }

    public double Bottom { get; }

    public Scale Across { get; }

    public double Length => Right - Left - (2 * Inset);

    public double X(double value) => Across.Place(value, Left + Inset, Right - Inset);

    public double Y(double value) => _y.Place(value, Bottom - 12, Top + 18);
}
