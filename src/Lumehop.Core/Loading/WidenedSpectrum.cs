using Lumehop.Formats;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>Slots are counted from the lowest band's low edge, so lighting a band below C renumbers those that inputs name.</summary>
internal static class WidenedSpectrum
{
    /// <summary>The settings with an inherited limit on slots at the same frequency, or with none if it was the whole band.</summary>
    /// <exception cref="InputException">The earlier plan's network is kept, and its barred slots would move.</exception>
    public static ProblemSettings Inherit(ProblemSettings settings, Problem earlier, CoherentEquipment now, ProblemInputs given)
    {
        if (earlier.Band is not { } before || now.Bands.SequenceEqual(earlier.Equipment.Coherent.Bands))
            return settings;
        int shift = now.SlotsBelow(before.MinThz);
        if (shift != 0 && !given.HasOwnNetwork && earlier.Network.Links.Any(link => !link.Barred.IsEmpty))
        {
            string cause = Invariant($"The plan bars slots by number, and the new bands change each number by {shift:+0;-0}.");
            throw new InputException(given.NetworkFile, line: null, cause, "Give --network a table whose 'barred' slots are renumbered.");
        }

        return given.Wavelengths is null ? settings.Renumbered(before, shift) : settings;
    }

    public static void WarnOfBarredSlots(Problem problem, string file, Diagnostics diagnostics)
    {
        if (problem.Band is not { } band || problem.Network.Links.All(link => link.Barred.IsEmpty))
            return;
        CoherentEquipment equipment = problem.Equipment.Coherent;
        if (equipment.Bands.FirstOrDefault(named => named.IsNamed(BuiltInBands.C.Name)) is not { } conventional)
            return;
        int below = equipment.SlotsBelow(conventional.MinThz);
        if (below > 0 && problem.Network.Links.All(link => link.Barred.All(range => range.First <= below)))
        {
            string cause = Invariant($"Slots are counted from {band.MinThz} THz, so all the barred ones start below the C band.");
            diagnostics.Warn(file, line: null, cause, Invariant($"If they are slots of the C band, add {below} to each."));
        }
    }
}
