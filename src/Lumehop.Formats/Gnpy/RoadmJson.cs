using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>The keys of a ROADM, which a library entry and an element's 'params' share.</summary>
internal static class RoadmJson
{
    public static readonly (string Key, PowerTargetUnit Unit)[] Targets =
    [
        ("target_pch_out_db", PowerTargetUnit.Dbm),
        ("target_psd_out_mWperGHz", PowerTargetUnit.MwPerGbd),
        ("target_out_mWperSlotWidth", PowerTargetUnit.MwPerSlotGhz),
    ];

    public static readonly string[] Keys =
        [.. Targets.Select(target => target.Key), "type_variety", "add_drop_osnr", "pmd", "pdl", "restrictions", "roadm-path-impairments"];

    private static readonly (string Key, RoadmPath Path)[] Paths =
        [("roadm-express-path", RoadmPath.Express), ("roadm-add-path", RoadmPath.Add), ("roadm-drop-path", RoadmPath.Drop)];

    private static readonly string[] ImpairmentKeys =
    [
        "frequency-range", "roadm-maxloss", "roadm-pmd", "roadm-pdl", "roadm-osnr", "roadm-cd", "roadm-inband-crosstalk",
        "roadm-pmax", "roadm-pmin", "roadm-ptyp", "roadm-minloss", "roadm-typloss", "roadm-noise-figure",
    ];

    public static PowerTarget Target(JsonItem item, PowerTargetUnit unit) =>
        item.Build(value => new PowerTarget { Value = unit == PowerTargetUnit.Dbm ? value.Number() : value.Positive(), Unit = unit });

    public static RoadmType Apply(RoadmType type, JsonFields fields, GroupedWarnings warnings)
    {
        JsonFields? lists = fields.Optional("restrictions")?.Fields().AllowOnly("booster_variety_list", "preamp_variety_list");
        return (type with
        {
            Target = StatedTarget(fields) ?? type.Target,
            Boosters = lists?.Optional("booster_variety_list")?.List(GnpyJson.Id) ?? type.Boosters,
            Preamps = lists?.Optional("preamp_variety_list")?.List(GnpyJson.Id) ?? type.Preamps,
            Impairments = StatedImpairments(fields, type.Name, warnings) ?? type.Impairments,
        })
            .Set(fields, "add_drop_osnr", (roadm, db) => roadm with { AddDropOsnrDb = db })
            .Set(fields, "pmd", (roadm, ps) => roadm with { PmdPs = ps }, 1e12)
            .Set(fields, "pdl", (roadm, db) => roadm with { PdlDb = db });
    }

    private static PowerTarget? StatedTarget(JsonFields fields)
    {
        (string Key, PowerTargetUnit Unit)[] stated = Array.FindAll(Targets, target => fields.Optional(target.Key) is not null);
        if (stated is [var first, var second, ..])
            throw fields.Required(second.Key).Error($"The ROADM has both '{first.Key}' and '{second.Key}'.", "Keep one target.");
        return stated is [var (key, unit)] ? Target(fields.Required(key), unit) : null;
    }

    private static ImmutableArray<PathImpairment>? StatedImpairments(JsonFields fields, string owner, GroupedWarnings warnings)
    {
        if (fields.Optional("roadm-path-impairments") is not { } list)
            return null;
        return [.. list.List(item => item.Fields()).SelectMany(entry => Impairments(entry, owner, warnings))];
    }

    private static IEnumerable<PathImpairment> Impairments(JsonFields entry, string owner, GroupedWarnings warnings)
    {
        const string IdKey = "roadm-path-impairments-id";
        int id = entry.AllowOnly([.. Paths.Select(path => path.Key), IdKey]).Required(IdKey).Whole();
        foreach ((string key, RoadmPath kind) in Paths)
        {
            foreach (JsonFields fields in entry.Entries(key).Select(item => item.Fields()))
            {
                warnings.UnknownKeys(fields, owner, ImpairmentKeys);
                warnings.IdleKeys(fields, owner, "roadm-cd", "roadm-inband-crosstalk");
                PathImpairment path = new PathImpairment { Id = id, Path = kind }
                    .Set(fields, "roadm-maxloss", (path, db) => path with { LossDb = db })
                    .Set(fields, "roadm-pmd", (path, ps) => path with { PmdPs = ps }, 1e12)
                    .Set(fields, "roadm-pdl", (path, db) => path with { PdlDb = db })
                    .Set(fields, "roadm-osnr", (path, db) => path with { OsnrDb = db });
                yield return fields.Optional("frequency-range")?.Fields() is not { } range ? path : path
                    .Set(range, "lower-frequency", (path, thz) => path with { MinThz = thz }, 1e-12)
                    .Set(range, "upper-frequency", (path, thz) => path with { MaxThz = thz }, 1e-12);
            }
        }
    }
}
