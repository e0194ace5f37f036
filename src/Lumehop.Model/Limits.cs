namespace Lumehop.Model;

/// <summary>The largest problem that Lumehop accepts.</summary>
internal static class Limits
{
    public const int Nodes = 100_000;
    public const int Links = 1_000_000;
    public const int Connections = 2_000_000;
    public const int Wavelengths = 20_000;
    public const double LinkKm = 1_000_000;
}
