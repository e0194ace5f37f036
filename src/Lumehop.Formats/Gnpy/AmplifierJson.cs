using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the 'Edfa' entries of a library, and the files of ripples and coefficients that they name.</summary>
internal sealed class AmplifierJson(GroupedWarnings notes)
{
    public static readonly string[] FigureKeys =
        ["gain_min", "gain_flatmax", "p_max", "nf0", "nf_min", "nf_max", "nf_coef", "f_min", "f_max", "pmd", "pdl", "out_voa_auto"];

    private const int MostConfigMegabytes = 4;

    private static readonly string[] KnownKeys =
    [
        .. FigureKeys, "type_variety", "type_def", "allowed_for_design", "raman", "preamp_variety", "booster_variety",
        "advanced_config_from_json", "default_config_from_json",
    ];

    /// <summary>Types that cannot be used, with the reason. That is an error only in a network that needs one.</summary>
    public Dictionary<string, InputException> Unusable { get; } = [];

    public HashSet<string> Rippled { get; } = [];

    public static AmplifierType ApplyFigures(AmplifierType type, JsonFields fields) => (type with
    {
        Coefficients = fields.Optional("nf_coef")?.List(term => term.Number()) ?? type.Coefficients,
        AutoOutputLoss = fields.Optional("out_voa_auto")?.LooseFlag() ?? type.AutoOutputLoss,
    })
        .Set(fields, "gain_min", (amplifier, db) => amplifier with { GainMinDb = db })
        .Set(fields, "gain_flatmax", (amplifier, db) => amplifier with { GainMaxDb = db })
        .Set(fields, "p_max", (amplifier, dbm) => amplifier with { MaxPowerDbm = dbm })
        .Set(fields, "nf0", (amplifier, db) => amplifier with { NfDb = db })
        .Set(fields, "nf_min", (amplifier, db) => amplifier with { NfMinDb = db })
        .Set(fields, "nf_max", (amplifier, db) => amplifier with { NfMaxDb = db })
        .Set(fields, "f_min", (amplifier, thz) => amplifier with { MinThz = thz }, 1e-12)
        .Set(fields, "f_max", (amplifier, thz) => amplifier with { MaxThz = thz }, 1e-12)
        .Set(fields, "pmd", (amplifier, ps) => amplifier with { PmdPs = ps }, 1e12)
        .Set(fields, "pdl", (amplifier, db) => amplifier with { PdlDb = db });

    public ImmutableArray<AmplifierType> ReadAll(ImmutableArray<JsonItem> items)
    {
        List<AmplifierType> types = [.. items.Select(item => item.Build(Read)).OfType<AmplifierType>()];
        foreach (AmplifierType type in types.Where(type => type.Model == AmplifierModel.DualStage))
        {
            string[] stages = [type.FirstStage!, type.SecondStage!];
            if (Array.Exists(stages, Rippled.Contains))
                Rippled.Add(type.Name);
            if (Array.Find(stages, Unusable.ContainsKey) is { } stage)
                Unusable[type.Name] = type.AllowedForDesign ? throw Unusable[stage] : Unusable[stage];
        }

        return [.. types.Where(type => !Unusable.ContainsKey(type.Name))];
    }

    private static AmplifierModel ModelOf(JsonFields fields) => fields.OptionalName("type_def") switch
    {
        null or "variable_gain" => AmplifierModel.VariableGain,
        "fixed_gain" => AmplifierModel.Fixed,
        "advanced_model" => AmplifierModel.Polynomial,
        "openroadm" => AmplifierModel.OpenRoadm,
        "openroadm_preamp" => AmplifierModel.OpenRoadmPreamp,
        "openroadm_booster" => AmplifierModel.OpenRoadmBooster,
        "dual_stage" => AmplifierModel.DualStage,
        var other => throw fields.Required("type_def").Error(
            $"'type_def' cannot be '{other}'.",
            "Use variable_gain, fixed_gain, advanced_model, openroadm, openroadm_preamp, openroadm_booster or dual_stage."),
    };

    private static AmplifierType WithStages(AmplifierType type, JsonFields fields) =>
        type with { FirstStage = fields.Required("preamp_variety").Id(), SecondStage = fields.Required("booster_variety").Id() };

    private AmplifierType? Read(JsonItem item)
    {
        JsonFields fields = item.Fields();
        string name = fields.OptionalName("type_variety") ?? "default";
        if (fields.OptionalName("type_def") == "multi_band")
        {
            string cure = "Use a type with one band.";
            Unusable[name] = item.Place().NotModelled($"Amplifier type '{name}'", "several bands (multi_band)", cure);
            return null;
        }

        notes.UnknownKeys(fields, name, KnownKeys);
        AmplifierType type = new()
        {
            Name = name,
            Model = ModelOf(fields),
            AllowedForDesign = fields.Optional("allowed_for_design")?.LooseFlag() ?? false,
            Raman = fields.Optional("raman")?.LooseFlag() ?? false,
        };
        string[] requiredKeys = type.Model == AmplifierModel.DualStage ? ["gain_min"] : ["gain_min", "gain_flatmax", "p_max"];
        foreach (string key in requiredKeys)
            fields.Required(key).Number();
        if (type.Model == AmplifierModel.DualStage)
            type = WithStages(type, fields);
        JsonItem? config = type.Model == AmplifierModel.Polynomial
            ? fields.Required("advanced_config_from_json")
            : fields.Optional("default_config_from_json");
        return ApplyFigures(config is { } file ? ApplyConfig(type, file) : type, fields);
    }

    private AmplifierType ApplyConfig(AmplifierType type, JsonItem name)
    {
        // Only the library's own folder is read, whatever path the name holds.
        string path = Path.Combine(Path.GetDirectoryName(name.Source.Path) ?? "", name.Id().Split('/', '\\')[^1]);
        if (name.Source.Files is not { } files || !files.Exists(path))
        {
            string cause = $"Amplifier type '{type.Name}' needs the file '{name.Id()}'.";
            InputException missing = name.Error(cause, "Put it beside the equipment file.");
            Unusable[type.Name] = type.AllowedForDesign ? throw missing : missing;
            return type;
        }

        using JsonSource source = JsonSource.Open(files, path, MostConfigMegabytes);
        JsonFields fields = source.Root.Fields();
        if (fields.Entries("gain_ripple").Any(db => db.Number() != 0))
            Rippled.Add(type.Name);
        return source.Root.Build(_ => type with
        {
            Coefficients = type.Model == AmplifierModel.Polynomial ? fields.Required("nf_fit_coeff").List(term => term.Number()) : [],
            NfRippleDb = fields.Optional("nf_ripple")?.List(db => db.Number()) ?? [],
        })
            .Set(fields, "f_min", (amplifier, thz) => amplifier with { MinThz = thz }, 1e-12)
            .Set(fields, "f_max", (amplifier, thz) => amplifier with { MaxThz = thz }, 1e-12);
    }
}
