namespace Lumehop.Physics;

internal static class PhysicalConstants
{
    public const double PlanckJs = 6.62607015e-34;
    public const double LightMPerS = 299_792_458;
}
