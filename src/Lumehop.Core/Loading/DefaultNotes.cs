using Lumehop.Formats.Networks;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>Words <see cref="LoadedProblem.Defaults"/>: each default that shaped a problem, with the option that changes it.</summary>
/// <param name="hasBaseline">Whether an earlier plan gives the equipment and pools, so that <see cref="GrowthNotes"/> reports them.</param>
internal sealed class DefaultNotes(ProblemInputs inputs, NetworkSource source, Problem problem, bool hasBaseline)
{
    private readonly SettingContext _context = new(problem, inputs);

    public IEnumerable<string> All()
    {
        ProblemSetting[] ofSpectrum = [SettingTable.Load, SettingTable.MaxFill, SettingTable.AllowSplit];
        IEnumerable<ProblemSetting> others = SettingTable.All.Except([SettingTable.Qot, .. ofSpectrum, SettingTable.Duplex]);
        string?[] notes =
        [
            NoteOn(SettingTable.Qot),
            EquipmentNote(),
            MarginNote(),
            .. ofSpectrum.Select(NoteOn),
            LengthNote(),
            JoinNote(),
            VolumeNote(),
            NoteOn(SettingTable.Duplex),
            PoolNote(),
            .. others.Select(NoteOn),
            SeedNote(),
        ];
        return notes.OfType<string>();
    }

    private string? NoteOn(ProblemSetting setting) => setting.IsStated(inputs) ? null : setting.DefaultNote(_context);

    private string? EquipmentNote()
    {
        if (_context.IsCoherent && source.Equipment.FoundFile is { } found)
            return $"the equipment in '{found}', beside the network (--equipment)";
        if (_context.IsCoherent && source.Equipment.IsBundled)
            return "the equipment in the network's file (--equipment)";
        if (inputs.EquipmentFile is not null || hasBaseline)
            return null;
        return source.Qot is QotModel.Coherent or QotModel.Ook
            ? "built-in equipment, with illustrative prices (--equipment)"
            : "built-in, illustrative prices (--equipment)";
    }

    private string? MarginNote() => _context.IsCoherent && inputs.MarginDb is null
        ? Invariant($"a system margin of {problem.Equipment.Coherent.MarginDb} dB (--margin-db)")
        : null;

    private string? LengthNote()
    {
        if (inputs.RouteFactor is not null || source.Qot == QotModel.Ideal || !source.Draft.Links.Exists(link => link.Km is null))
            return null;
        double factor = source.Lengths.RouteFactorFor(source.Draft.Format);
        return Invariant($"links with no stated length are the great circle times {factor} (--route-factor)");
    }

    private string? JoinNote() => inputs.JoinKm is null && source.Draft.JoinKm is { } km
        ? Invariant($"the map's lines are joined to sites and to each other within {km} km (--join-km)")
        : null;

    private string? VolumeNote()
    {
        if (!source.HasOwnVolumes)
            return null;
        double scale = inputs.TrafficScale ?? 1;
        return Invariant($"the traffic inside the network file, each volume times {scale} and rounded up (--traffic, --traffic-scale)");
    }

    private string? PoolNote()
    {
        if (inputs.StatesPools || hasBaseline)
            return null;
        string pools = source.Draft.Format == NetworkFormat.MinRwa ? "no regenerators" : "any number of regenerators at any node";
        return $"{pools} (--regenerators, --transceivers)";
    }

    private string? SeedNote() => inputs.Demands is not null && inputs.TrafficSeed is null
        ? Invariant($"traffic drawn from seed {ProblemLoader.DefaultTrafficSeed} (--traffic-seed)")
        : null;
}
