using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Each lightpath takes one of the fibre's wavelengths, or a channel within its band, and leaves the reserve free.</summary>
internal static class GridRule
{
    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<TracedLightpath> lightpaths)
    {
        int offered = Math.Min(problem.Settings.Wavelengths ?? Limits.Wavelengths, problem.Grid.Slots ?? Limits.Wavelengths);
        int usable = problem.Settings.Usable(offered);
        foreach (TracedLightpath traced in lightpaths)
        {
            FormattableString? fault = problem.Grid is FlexibleGrid { Band: var band }
                ? FlexibleFault(traced, band, offered, problem.Settings.Rules)
                : FixedFault(traced.Lightpath, offered);
            if (fault is not null)
                yield return traced.Violation(ViolationKind.Wavelength, fault);
            else if (traced.Lightpath.Slots.Last > usable && !traced.IsLive)
                yield return traced.Violation(ViolationKind.Fill, FillFault(problem, traced.Lightpath.Slots.Last, usable));
        }
    }

    private static FormattableString FillFault(Problem problem, int last, int usable) =>
        $"it takes {problem.Grid.Unit} {last}, but a fill of {problem.Settings.MaxFill} keeps all above {usable} free.";

    private static FormattableString? FixedFault(Lightpath lightpath, int highest) => lightpath.Slots switch
    {
        _ when lightpath.Channel is not null => $"it takes a channel of the flexible grid, which only the coherent model has.",
        { Width: not 1 and var width } => $"it is {width} slots wide, and the fixed grid allows only 1.",
        { First: var first } when first < 1 || first > highest => $"wavelength {first} is outside 1 to {highest}.",
        _ => (FormattableString?)null,
    };

    private static FormattableString? FlexibleFault(TracedLightpath traced, SpectrumBand band, int highest, int rules)
    {
        SlotRange slots = traced.Lightpath.Slots;
        if (traced.Lightpath.Channel is not { } channel)
            return $"it states no channel.";
        if (!channel.IsPlausible)
            return $"n = {channel.N}, m = {channel.M} is no channel of the grid.";
        if (slots.First < 1 || slots.Last > highest)
        {
            FormattableString taken = $"channel n = {channel.N}, m = {channel.M} takes slots {slots.First} to {slots.Last}";
            return $"{taken}, outside 1 to {highest} (slot 1 starts at {band.MinThz} THz).";
        }

        if (rules == ProblemSettings.FirstRules && band.TakesEndHalf(channel))
            return $"channel n = {channel.N}, m = {channel.M} takes the half slot at the band's end, which this plan's rules leave out.";
        if (traced.Signal is { } signal && channel.M < signal.Slots)
            return $"its m is {channel.M}, and {signal.Carriers} × {signal.SpacingGhz} GHz needs {signal.Slots}.";
        return null;
    }
}
