using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Each lightpath takes one of the fibre's wavelengths.</summary>
internal static class GridRule
{
    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        int highest = problem.Settings.Wavelengths ?? Limits.Wavelengths;
        foreach (TracedLightpath traced in lightpaths)
        {
            SlotRange slots = traced.Lightpath.Slots;
            if (slots.Width != 1)
                yield return traced.Violation(ViolationKind.Wavelength, $"it is {slots.Width} slots wide, and the fixed grid allows only 1.");
            else if (slots.First < 1 || slots.First > highest)
                yield return traced.Violation(ViolationKind.Wavelength, $"wavelength {slots.First} is outside 1 to {highest}.");
        }
    }
}
