using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the 'Edfa' entries of a library, and the files of ripples and coefficients that they name.</summary>
internal sealed class AmplifierJson(AmplifierConfigs configs, GroupedWarnings notes)
{
    public static readonly string[] FigureKeys =
        ["gain_min", "gain_flatmax", "p_max", "nf0", "nf_min", "nf_max", "nf_coef", "f_min", "f_max", "pmd", "pdl", "out_voa_auto"];

    private static readonly string[] IdleKeys = ["extended_gain_range", "in_voa_auto", "voa_step"];

    private static readonly string[] KnownKeys =
    [
        .. FigureKeys, "type_variety", "type_def", "allowed_for_design", "raman", "preamp_variety", "booster_variety",
        "advanced_config_from_json", "default_config_from_json", "other_name", .. IdleKeys,
    ];

    /// <summary>Types that cannot be used, with the reason. That is an error only in a network that needs one.</summary>
    public Dictionary<string, InputException> Unusable { get; } = [];

    public static AmplifierType ApplyFigures(AmplifierType type, JsonFields fields) => (type with
    {
        Coefficients = fields.Optional("nf_coef")?.Coefficients() ?? type.Coefficients,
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

    public (ImmutableArray<AmplifierType> Single, ImmutableArray<MultibandType> Multiband) ReadAll(List<LibraryEntry> entries)
    {
        ILookup<bool, LibraryEntry> byIsMultiband = entries.ToLookup(entry => entry.Fields.OptionalIdentity("type_def") == "multi_band");
        List<AmplifierType> types = [.. byIsMultiband[false].Select(entry => entry.Item.Build(_ => Read(entry)))];
        List<MultibandType> sets = [.. byIsMultiband[true].Select(ReadMultiband)];
        foreach (AmplifierType type in types.Where(type => type.Model == AmplifierModel.DualStage))
            InheritFaults(type.Name, type.AllowedForDesign, [type.FirstStage!, type.SecondStage!]);
        foreach (MultibandType set in sets)
            InheritFaults(set.Name, set.AllowedForDesign, set.Amplifiers);
        return ([.. types.Where(type => !Unusable.ContainsKey(type.Name))], [.. sets.Where(set => !Unusable.ContainsKey(set.Name))]);
    }

    /// <summary>Auto-design has no need of a type's other names.</summary>
    private static bool IsAllowedForDesign(LibraryEntry entry) =>
        !entry.IsOtherName && (entry.Fields.Optional("allowed_for_design")?.LooseFlag() ?? false);

    private static AmplifierModel ModelOf(JsonFields fields) => fields.OptionalIdentity("type_def") switch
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
            "Use variable_gain, fixed_gain, advanced_model, openroadm, openroadm_preamp, openroadm_booster, dual_stage or multi_band."),
    };

    private static AmplifierType WithStages(AmplifierType type, JsonFields fields) =>
        type with { FirstStage = fields.Required("preamp_variety").Id(), SecondStage = fields.Required("booster_variety").Id() };

    private void InheritFaults(string name, bool isAllowedForDesign, ImmutableArray<string> parts)
    {
        if (parts.FirstOrDefault(Unusable.ContainsKey) is { } part)
            Unusable[name] = isAllowedForDesign ? throw Unusable[part] : Unusable[part];
    }

    private MultibandType ReadMultiband(LibraryEntry entry)
    {
        (string name, _, JsonFields fields, _) = entry;
        notes.UnknownKeys(fields, name, [.. KnownKeys, "amplifiers"]);
        notes.IdleKeys(fields, name, [.. FigureKeys, .. IdleKeys]);
        ImmutableArray<string> members = fields.Required("amplifiers").List(GnpyJson.Id);
        return new MultibandType { Name = name, Amplifiers = members, AllowedForDesign = IsAllowedForDesign(entry) };
    }

    private AmplifierType Read(LibraryEntry entry)
    {
        (string name, _, JsonFields fields, _) = entry;
        notes.UnknownKeys(fields, name, KnownKeys);
        notes.IdleKeys(fields, name, IdleKeys);
        AmplifierType type = new()
        {
            Name = name,
            Model = ModelOf(fields),
            AllowedForDesign = IsAllowedForDesign(entry),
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
        if (configs.Find(name, notes) is not { } config)
        {
            string cause = $"Amplifier type '{type.Name}' needs the file '{name.Id()}'.";
            InputException missing = name.Error(cause, "Put it beside the equipment file, or give it as --extra-config.");
            Unusable[type.Name] = type.AllowedForDesign ? throw missing : missing;
            return type;
        }

        bool isPolynomial = type.Model == AmplifierModel.Polynomial;
        if (isPolynomial && config.Coefficients.IsEmpty)
            throw name.Error($"'{name.Id()}' has no 'nf_fit_coeff', which amplifier type '{type.Name}' needs.", "Add it.");
        return name.Build(_ => type with
        {
            Coefficients = isPolynomial ? config.Coefficients : [],
            NfRippleDb = config.NfRippleDb,
            GainRippleDb = config.GainRippleDb,
            Dgt = config.DynamicGainTilt,
            MinThz = config.MinThz ?? type.MinThz,
            MaxThz = config.MaxThz ?? type.MaxThz,
        });
    }
}
