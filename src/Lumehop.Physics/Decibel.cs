namespace Lumehop.Physics;

/// <summary>Conversions between power ratios and decibels.</summary>
internal static class Decibel
{
    public static double ToLinear(double db) => Math.Pow(10, db / 10);

    public static double FromLinear(double ratio) => 10 * Math.Log10(ratio);

    public static double DbmToWatts(double dbm) => 1e-3 * ToLinear(dbm);

    /// <summary>The coefficient α of a power that falls as e^(−α·km).</summary>
    public static double AttenuationPerKm(double dbPerKm) => dbPerKm * Math.Log(10) / 10;
}
