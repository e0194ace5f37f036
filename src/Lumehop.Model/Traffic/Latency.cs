namespace Lumehop.Model;

/// <summary>The delay of light in fibre. The delay of equipment is left out.</summary>
internal static class Latency
{
    private const double GroupIndex = 1.468;
    private const double LightKmPerMs = 299.792458;

    /// <summary>The one-way delay over so many km.</summary>
    public static double MsOf(double km) => km * GroupIndex / LightKmPerMs;

    /// <summary>The length of fibre with that one-way delay.</summary>
    public static double KmOf(double ms) => ms * LightKmPerMs / GroupIndex;
}
