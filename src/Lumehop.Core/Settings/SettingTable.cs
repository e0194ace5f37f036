using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>
/// Declares each single-valued property of <see cref="ProblemSettings"/> once. The command line, studies, the input rules, the loader,
/// growth and the summary loop over <see cref="All"/>, so a new declaration at the end needs no other change in them.
/// </summary>
internal static class SettingTable
{
    private const double LongestReachKm = 1e9;

    /// <summary>In the order of declaration.</summary>
    public static ImmutableArray<ProblemSetting> All { get; private set; } = [];

    // A stated reach implies the reach model.
    public static ProblemSetting<QotModel> Qot { get; } = Declare<QotModel>(new()
    {
        Options =
        [
            new(
                "--qot",
                "Quality model: ook, coherent, reach or ideal. "
                    + "Default: coherent for traffic in Gb/s or GNPy's files, ideal for min-RWA files, else ook.",
                ValueSyntax.Choice<QotModel>()),
        ],
        Get = settings => settings.Qot,
        Set = (settings, model) => settings with { Qot = model },
        IsInherited = inputs => inputs.StatedQot is null,
        DefaultNote = ImpliedModelNote,
        InheritedNote = ImpliedModelNote,
    });

    public static ProblemSetting<double> ReachKm { get; } = Declare<double>(new()
    {
        Options = [new("--reach-km", "The longest lightpath. Implies --qot reach.", ValueSyntax.Positive("KM", LongestReachKm))],
        Get = settings => settings.ReachKm,
        Set = (settings, km) => settings with { ReachKm = km },
        Range = (km => double.IsFinite(km) && km > 0, "Give one above 0."),
        IsInherited = inputs => inputs.StatedQot == QotModel.Reach,
        InheritedNote = run => run.Settings.ReachKm is { } km ? Invariant($"a reach of {km} km (--reach-km)") : null,
    });

    public static ProblemSetting<int> Wavelengths { get; } = Declare<int>(new()
    {
        Options =
        [
            new(
                "--wavelengths",
                "Channels in each fibre, or 12.5 GHz slots for coherent. Default: its whole band; "
                    + "else 96, or the fewest if wavelengths are minimised first, or for the paper's algorithms.",
                ValueSyntax.Whole(1, Limits.Wavelengths)),
        ],
        Get = settings => settings.Wavelengths,
        Set = (settings, count) => settings with { Wavelengths = count },
        Range = (count => count is >= 1 and <= Limits.Wavelengths, Invariant($"Give one from 1 to {Limits.Wavelengths}.")),
        IsInherited = inputs => !inputs.FewestWavelengths || inputs.StatedQot == QotModel.Coherent,
        InheritedNote = run =>
            run.Settings.Wavelengths is { } count ? Invariant($"{count} {run.Problem.Grid.Unit}s in each fibre (--wavelengths)") : null,
    });

    public static ProblemSetting<bool> Duplex { get; } = Declare<bool>(new()
    {
        Options =
        [
            new("--duplex", "Each connection runs both ways, on one route and channel (default for coherent)."),
            new("--one-way", "Each connection runs one way (default for the other models).") { SwitchValue = false },
        ],
        Get = settings => settings.Duplex,
        Set = (settings, duplex) => settings with { Duplex = duplex },
        DefaultNote = run => run switch
        {
            { Settings.Duplex: true } => "duplex connections (--one-way)",
            { IsCoherent: true } => "one-way connections, as no link has a way back (--duplex)",
            _ => "one-way connections (--duplex)",
        },
        InheritedNote = run => run.Settings.Duplex ? "duplex connections (--existing)" : "one-way connections (--existing)",
    });

    public static ProblemSetting<double> MaxFill { get; } = Declare<double>(new()
    {
        Options = [new("--max-fill", "The share of each fibre that may be used, such as 0.8. Default: 1.", ValueSyntax.Positive("X", 1))],
        Get = settings => settings.MaxFill,
        Set = (settings, share) => settings with { MaxFill = share },
        Range = (share => share is > 0 and <= 1, "Give a share above 0 and up to 1, such as 0.8."),
        DefaultNote = run =>
            run.IsCoherent && run.Inputs.Wavelengths is null ? "the whole band may be used (--max-fill, --wavelengths)" : null,
        InheritedNote = run => run.Settings.MaxFill < 1 ? Invariant($"a fill of at most {run.Settings.MaxFill} (--max-fill)") : null,
    });

    public static ProblemSetting<bool> AllowSplit { get; } = Declare<bool>(new()
    {
        Options = [new("--split", "For coherent: let a demand take several carriers even where one mode is fast enough.")],
        Get = settings => settings.AllowSplit,
        Set = (settings, allowed) => settings with { AllowSplit = allowed },
        IsCoherentOnly = allowed => allowed,
        DefaultNote = run => run.IsCoherent && run.Problem.Demands.Any(demand => demand is { Gbps: not null, MaySplit: false })
            ? "a demand is split over carriers only if no mode is fast enough (--split)"
            : null,
        InheritedNote = run => run.Settings.AllowSplit ? "any demand may be split (--split)" : null,
    });

    public static ProblemSetting<ChannelLoad> Load { get; } = Declare<ChannelLoad>(new()
    {
        Options =
        [
            new(
                "--load",
                "For coherent: judge with the band full (default), or among the actual lightpaths.",
                ValueSyntax.Choice<ChannelLoad>()),
        ],
        Get = settings => settings.Load,
        Set = (settings, load) => settings with { Load = load },
        IsCoherentOnly = _ => true,
        IsInherited = inputs => inputs.StatedQot == QotModel.Coherent,
        DefaultNote = LoadNote,
        InheritedNote = LoadNote,
    });

    public static ProblemSetting<bool> Groom { get; } = Declare<bool>(new()
    {
        Options = [new("--groom", "For coherent: a service may ride several carriers in turn, changing at hubs.")],
        Get = settings => settings.Groom,
        Set = (settings, grooms) => settings with { Groom = grooms },
        IsCoherentOnly = grooms => grooms,
        InheritedNote = run => run.Settings.Groom ? "services may change carrier at hubs (--groom)" : null,
    });

    public static ProblemSetting<bool> WorstChannel { get; } = Declare<bool>(new()
    {
        Options = [new("--worst-channel", "For coherent: a lightpath's mode must also work on the worst channel of its band, as in GNPy.")],
        Get = settings => settings.WorstChannel,
        Set = (settings, isJudged) => settings with { WorstChannel = isJudged },
        IsCoherentOnly = isJudged => isJudged,
        InheritedNote = run => run.Settings.WorstChannel ? "each lightpath judged on its band's worst channel (--worst-channel)" : null,
    });

    public static ProblemSetting<Protection> Protection { get; } = Declare<Protection>(new()
    {
        Options =
        [
            new(
                "--protect",
                "1+1 protection for demands that state no kind: link, node, srlg or node+srlg. Default: none.",
                ValueSyntax.Choice<Protection>()),
        ],
        Get = settings => settings.Protection,
        Set = (settings, kind) => settings with { Protection = kind },
        InheritedNote = run =>
            run.Settings.Protection == Model.Protection.None ? null : $"{KebabCase.Of(run.Settings.Protection)} protection (--protect)",
    });

    public static ProblemSetting<Unprotectable> Unprotectable { get; } = Declare<Unprotectable>(new()
    {
        Options =
        [
            new(
                "--unprotectable",
                "Where no disjoint pair exists: block (default), or best-effort for the least shared risk.",
                ValueSyntax.Choice<Unprotectable>()),
        ],
        Get = settings => settings.Unprotectable,
        Set = (settings, rule) => settings with { Unprotectable = rule },
        DefaultNote = run => run.IsProtected ? "a demand with no disjoint pair is blocked (--unprotectable)" : null,
        InheritedNote = run =>
            run.IsProtected ? $"'{KebabCase.Of(run.Settings.Unprotectable)}' where no disjoint pair exists (--unprotectable)" : null,
    });

    public static ProblemSetting<ProtectionStyle> ProtectionStyle { get; } = Declare<ProtectionStyle>(new()
    {
        Options =
        [
            new(
                "--protection-style",
                "What feeds a backup: transceivers of its own (default), or an optical switch at each end.",
                ValueSyntax.Choice(("transceivers", Model.ProtectionStyle.Transceivers), ("switch", Model.ProtectionStyle.OpticalSwitch))),
        ],
        Get = settings => settings.ProtectionStyle,
        Set = (settings, style) => settings with { ProtectionStyle = style },
        DefaultNote = run => run.IsProtected ? "each backup has transceivers of its own (--protection-style)" : null,
        InheritedNote = run => run switch
        {
            { IsProtected: false } => null,
            { Settings.ProtectionStyle: Model.ProtectionStyle.OpticalSwitch } => "backups fed by a switch (--protection-style)",
            _ => "backups with their own transceivers (--protection-style)",
        },
    });

    public static ProblemSetting<int> MayMove { get; } = Declare<int>(new()
    {
        Options =
        [
            new(
                "--may-move",
                "Move at most so many live circuits, where that serves more or costs less. Default: 0.",
                ValueSyntax.Whole(0, Limits.Connections)),
        ],
        Get = settings => settings.MayMove,
        Set = (settings, count) => settings with { MayMove = count },
        Range = (count => count is >= 0 and <= Limits.Connections, Invariant($"Give one from 0 to {Limits.Connections}.")),
        IsInherited = _ => false,
    });

    private static ProblemSetting<T> Declare<T>(ProblemSetting<T> setting)
        where T : struct
    {
        All = All.Add(setting);
        return setting;
    }

    private static string? ImpliedModelNote(SettingContext run) =>
        run.Inputs.StatedQot is null ? $"the {KebabCase.Of(run.Settings.Qot)} quality model (--qot)" : null;

    private static string? LoadNote(SettingContext run) =>
        run.IsCoherent ? $"each lightpath judged at {KebabCase.Of(run.Settings.Load)} load (--load)" : null;
}
