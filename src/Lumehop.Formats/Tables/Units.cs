namespace Lumehop.Formats.Tables;

/// <summary>The units in which one quantity may be written, each with its size in the unit that Lumehop uses.</summary>
internal sealed class Units
{
    public static readonly Units Length = new(
        "km, m or miles",
        (1, "km kms kilometres kilometers kilometre kilometer"),
        (0.001, "m metres meters"),
        (1.609344, "mi mile miles"));

    public static readonly Units Rate = new(
        "Mb/s, Gb/s or Tb/s",
        (1, "g gb gbps gbs gbit gbits gbitps ge gbe"),
        (0.001, "m mbps mbs mbit mbits"),
        (1000, "t tbps tbs tbit tbits"));

    public static readonly Units Delay = new("ms or µs", (1, "ms msec milliseconds"), (0.001, "us µs μs microseconds"));

    public static readonly Units Frequency = new("GHz or THz", (1, "ghz"), (1000, "thz"));

    public static readonly Units Loss = new("dB", (1, "db"));

    public static readonly Units Latitude = new(
        "decimal degrees",
        (1, "deg degrees decimaldegrees dd wgs84 n degn north"),
        (-1, "s degs south"));

    public static readonly Units Longitude = new(
        "decimal degrees",
        (1, "deg degrees decimaldegrees dd wgs84 e dege east"),
        (-1, "w degw west"));

    private readonly Dictionary<string, double> _sizeByKey;

    private Units(string choices, params (double Size, string Keys)[] units)
    {
        Choices = choices;
        _sizeByKey = units.SelectMany(unit => unit.Keys.Split(' ').Select(key => (key, unit.Size))).ToDictionary();
    }

    /// <summary>The usual units, in words.</summary>
    public string Choices { get; }

    /// <summary>Null for a unit that is not of this quantity.</summary>
    public double? SizeOf(string unit)
    {
        string key = NameText.Key(unit.Replace("°", "deg", StringComparison.Ordinal));
        return _sizeByKey.TryGetValue(key, out double size) ? size : null;
    }
}
