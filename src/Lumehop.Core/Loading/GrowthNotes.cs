using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>Words the part of <see cref="LoadedProblem.Defaults"/> that says what a live network implied or handed on.</summary>
internal static class GrowthNotes
{
    public static IEnumerable<string> Of(LiveNetworkFile file, Problem grown, DemandMatching matching, bool hasBundledEquipment)
    {
        (int byId, int byEnds) = (matching.MatchedById, matching.MatchedByEnds);
        if (file.Inputs.TrafficIs is null && matching.PartsOf.Count > 0)
            yield return "the traffic is new, on top of the live circuits (--traffic-is)";
        else if (file.Inputs.TrafficIs == TrafficScope.Total)
            yield return Invariant($"live circuits found in the forecast: {byId} by id, {byEnds} by ends and rate (--traffic-is)");

        if (file.Baseline is not null)
        {
            foreach (string inherited in Inherited(file.Given, grown, hasBundledEquipment))
                yield return $"from the earlier plan, {inherited}";
        }
        else if (file.Given.StatedQot != file.Inputs.StatedQot)
        {
            yield return "the coherent quality model, as the live circuits have frequencies (--qot)";
        }
    }

    private static IEnumerable<string> Inherited(ProblemInputs given, Problem grown, bool hasBundledEquipment)
    {
        if (!given.HasOwnNetwork)
            yield return "the network (--network)";
        if (given.EquipmentFile is null && !hasBundledEquipment && (!given.HasOwnNetwork || given.LibraryBesideNetwork is null))
            yield return "the equipment and prices (--equipment)";
        if (given.NliPower is null && grown.Grid.IsFlexible && grown.Equipment.Coherent.NliPower == NliPower.Signal)
            yield return "interference driven by signal power alone (--nli-power)";

        // The summary lists the load before splitting, unlike the help and the table.
        IEnumerable<ProblemSetting> first = SettingTable.All.TakeWhile(setting => setting != SettingTable.AllowSplit);
        SettingContext context = new(grown, given);
        foreach (ProblemSetting setting in first.Append(SettingTable.Load).Union(SettingTable.All))
        {
            if (!setting.IsStated(given) && setting.InheritedNote(context) is { } note)
                yield return note;
        }

        string pools = grown.Settings.RegeneratorPools is null ? "any number of regenerators at any node" : "the regenerator pools";
        if (!given.StatesPools)
            yield return $"{pools} (--regenerators)";
        long spares = grown.Settings.SpareRegenerators.Values.Sum(count => (long)count);
        if (given.SpareRegeneratorsFile is null && spares > 0)
            yield return Invariant($"unused regenerators count as spare: {spares} (--spare-regenerators)");
    }
}
