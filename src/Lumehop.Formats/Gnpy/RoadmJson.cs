using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>The keys of a ROADM, which a library entry and an element's 'params' share.</summary>
internal static class RoadmJson
{
    public static readonly (string Key, PowerTargetUnit Unit)[] Targets =
        [("target_pch_out_db", PowerTargetUnit.Dbm), ("target_psd_out_mWperGHz", PowerTargetUnit.MwPerGbd), ("target_out_mWperSlotWidth", PowerTargetUnit.MwPerSlotGhz)];

    public static readonly string[] Keys = [.. Targets.Select(target => target.Key), "type_variety", "add_drop_osnr", "pmd", "pdl", "restrictions", "roadm-path-impairments"];

    private static readonly (string Key, RoadmPath Path)[] Paths = [("roadm-express-path", RoadmPath.Express), ("roadm-add-path", RoadmPath.Add), ("roadm-drop-path", RoadmPath.Drop)];

    public static PowerTarget Target(JsonItem item, PowerTargetUnit unit) =>
        item.Build(value => new PowerTarget { Value = unit == PowerTargetUnit.Dbm ? value.Number() : value.Positive(), Unit = unit });

    public static RoadmType Apply(RoadmType type, JsonFields fields, Notes notes)
    {
        JsonFields? lists = fields.Optional("restrictions")?.Fields().AllowOnly("booster_variety_list", "preamp_variety_list");
        return (type with
        {
            Target = Array.FindAll(Targets, target => fields.Optional(target.Key) is not null) switch
            {
                [] => type.Target,
                [var (key, unit)] => Target(fields.Required(key), unit),
                var several => throw fields.Required(several[1].Key).Error($"The ROADM has both '{several[0].Key}' and '{several[1].Key}'.", "Keep one target."),
            },
            Boosters = lists?.Optional("booster_variety_list")?.List(GnpyJson.Id) ?? type.Boosters,
            Preamps = lists?.Optional("preamp_variety_list")?.List(GnpyJson.Id) ?? type.Preamps,
            Impairments = fields.Optional("roadm-path-impairments") is { } list ? [.. list.List(item => item.Fields()).SelectMany(entry => Impairments(entry, type.Name, notes))] : type.Impairments,
        })
            .Set(fields, "add_drop_osnr", (roadm, db) => roadm with { AddDropOsnrDb = db })
            .Set(fields, "pmd", (roadm, ps) => roadm with { PmdPs = ps }, 1e12)
            .Set(fields, "pdl", (roadm, db) => roadm with { PdlDb = db });
    }

    private static IEnumerable<PathImpairment> Impairments(JsonFields entry, string owner, Notes notes)
    {
        int id = entry.AllowOnly([.. Paths.Select(path => path.Key), "roadm-path-impairments-id"]).Required("roadm-path-impairments-id").Whole();
        foreach ((string key, RoadmPath kind) in Paths)
        {
            foreach (JsonFields fields in entry.Entries(key).Select(item => item.Fields()))
            {
                notes.UnknownKeys(
                    fields, owner, "frequency-range", "roadm-maxloss", "roadm-pmd", "roadm-pdl", "roadm-osnr", "roadm-cd", "roadm-inband-crosstalk",
                    "roadm-pmax", "roadm-pmin", "roadm-ptyp", "roadm-minloss", "roadm-typloss", "roadm-noise-figure");
                foreach (string unused in (string[])["roadm-cd", "roadm-inband-crosstalk"])
                {
                    if (fields.Optional(unused) is { } item && item.Number() != 0)
                        notes.Add(item.Place(), $"As in GNPy, '{unused}' has no effect", owner);
                }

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
