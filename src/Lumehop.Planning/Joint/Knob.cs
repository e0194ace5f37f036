namespace Lumehop.Planning;

internal static class Knob
{
    public static float Get(string name, double usual) => Environment.GetEnvironmentVariable("K_" + name) is { } text ? float.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : (float)usual;
}
