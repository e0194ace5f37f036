using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads GNPy's equipment JSON. What it leaves out takes GNPy's default, not Lumehop's.</summary>
internal static class LibraryJson
{
    public static readonly string[] FibreKeys = ["type_variety", "dispersion", "dispersion_slope", "effective_area", "gamma", "pmd_coef"];

    private static readonly string[] LoadKeys =
    [
        "type_variety", "f_min", "f_max", "spacing", "baud_rate", "power_dbm", "tx_power_dbm", "tx_osnr", "sys_margins", "roll_off",
        "power_range_db",
    ];

    private static readonly string[] SpanKeys =
    [
        "type_variety", "power_mode", "delta_power_range_db", "max_length", "length_units", "padding", "EOL", "con_in", "con_out",
        "target_extended_gain", "max_fiber_lineic_loss_for_raman", "max_loss",
    ];

    /// <summary>From s/√m to ps/√km.</summary>
    private static readonly double PmdScale = 1e12 * Math.Sqrt(1000);

    public static GnpyLibrary Read(JsonItem root, Diagnostics diagnostics)
    {
        JsonFields file = root.Fields();
        GroupedWarnings warnings = new();
        warnings.UnknownKeys(file, "top level", "SI", "Span", "Edfa", "Fiber", "RamanFiber", "Roadm", "Transceiver");
        (JsonFields si, JsonFields span) = (DefaultEntry(root, file, "SI"), DefaultEntry(root, file, "Span"));
        DesignLoad load = ReadLoad(si, warnings);
        AmplifierJson amplifiers = new(warnings);
        TransceiverPart ReadTransceiver(JsonItem item) => TransceiverJson.Read(item, load.TxOsnrDb, warnings);

        CoherentEquipment equipment = root.Build(_ => new CoherentEquipment
        {
            DesignLoad = load,
            Spans = ReadSpans(span, warnings),
            Amplifiers = amplifiers.ReadAll(file.Entries("Edfa")),
            Fibres = [.. file.Entries("Fiber").Select(item => ReadFibre(item.Fields(), warnings))],
            Roadms = [.. file.Entries("Roadm").Select(item => ReadRoadm(item, warnings)).OrderBy(type => type.Name != "default")],
            Transceivers = [.. file.Entries("Transceiver").Select(entry => entry.Build(ReadTransceiver))],
            MarginDb = 0,
            FilterPenaltyDb = 0,
        }).Set(si, "sys_margins", (library, db) => library with { MarginDb = db });
        warnings.WriteTo(diagnostics);
        return root.Build(_ =>
        {
            CoherentRules.CheckLibrary(equipment);
            return new GnpyLibrary(equipment)
            {
                File = root.Source.Path,
                IsGnpy = true,
                Unusable = amplifiers.Unusable,
                Rippled = amplifiers.Rippled,
            };
        });
    }

    public static FibreType ApplyFibre(FibreType type, JsonFields fields) => type
        .Set(fields, "dispersion", (fibre, dispersion) => fibre with { DispersionPsPerNmKm = dispersion }, 1e6)
        .Set(fields, "pmd_coef", (fibre, pmd) => fibre with { PmdPsPerSqrtKm = pmd }, PmdScale)
        .Set(fields, "gamma", (fibre, gamma) => fibre with { GammaPerWKm = gamma, EffectiveAreaUm2 = null }, 1e3)
        .Set(fields, "effective_area", (fibre, area) => fibre with { EffectiveAreaUm2 = area, GammaPerWKm = null }, 1e12);

    private static JsonFields DefaultEntry(JsonItem root, JsonFields file, string key)
    {
        JsonFields[] entries = [.. file.Entries(key).Select(item => item.Fields())];
        if (entries.Length == 0)
            throw root.Error($"The GNPy library has no '{key}' entry.", "Give a whole library. Merge extra equipment into the main file.");
        return Array.Find(entries, entry => entry.OptionalName("type_variety") is null or "default") ?? entries[0];
    }

    private static DesignLoad ReadLoad(JsonFields si, GroupedWarnings warnings)
    {
        warnings.UnknownKeys(si, "SI", LoadKeys);
        DesignLoad defaults = new()
        {
            MinThz = 191.35,
            MaxThz = 196.1,
            SpacingGhz = 50,
            BaudGbd = 32,
            PowerDbm = 0,
            TxPowerDbm = null,
            TxOsnrDb = 45,
        };
        return defaults
            .Set(si, "f_min", (load, thz) => load with { MinThz = thz }, 1e-12)
            .Set(si, "f_max", (load, thz) => load with { MaxThz = thz }, 1e-12)
            .Set(si, "spacing", (load, ghz) => load with { SpacingGhz = ghz }, 1e-9)
            .Set(si, "baud_rate", (load, gbd) => load with { BaudGbd = gbd }, 1e-9)
            .Set(si, "power_dbm", (load, dbm) => load with { PowerDbm = dbm })
            .Set(si, "tx_power_dbm", (load, dbm) => load with { TxPowerDbm = dbm })
            .Set(si, "tx_osnr", (load, db) => load with { TxOsnrDb = db });
    }

    private static SpanRules ReadPowerOffsets(JsonItem range) => range.List(db => db.Number()) is [double least, double most, double step]
        ? new SpanRules { OffsetMinDb = least, OffsetMaxDb = most, OffsetStepDb = step }
        : throw range.Error($"{range.Name} does not have three numbers.", "Give [least, greatest, step] in dB.");

    private static SpanRules ReadSpans(JsonFields span, GroupedWarnings warnings)
    {
        warnings.UnknownKeys(span, "Span", SpanKeys);
        SpanRules rules = span.Required("delta_power_range_db").Build(ReadPowerOffsets);
        return (rules with
        {
            PowerMode = span.Optional("power_mode")?.LooseFlag() ?? true,
            MaxLengthKm = 150,
            PaddingDb = 10,
            AgeingDb = 0,
            ConnectorInDb = 0,
            ConnectorOutDb = 0,
            ExtendedGainDb = 2.5,
            RamanLimitDbPerKm = 0.25,
        })
            .Set(span, "max_length", (spans, km) => spans with { MaxLengthKm = km }, span.Optional("length_units")?.KmPerUnit() ?? 1)
            .Set(span, "padding", (spans, db) => spans with { PaddingDb = db })
            .Set(span, "EOL", (spans, db) => spans with { AgeingDb = db })
            .Set(span, "con_in", (spans, db) => spans with { ConnectorInDb = db })
            .Set(span, "con_out", (spans, db) => spans with { ConnectorOutDb = db })
            .Set(span, "target_extended_gain", (spans, db) => spans with { ExtendedGainDb = db })
            .Set(span, "max_fiber_lineic_loss_for_raman", (spans, db) => spans with { RamanLimitDbPerKm = db });
    }

    private static FibreType ReadFibre(JsonFields fields, GroupedWarnings warnings)
    {
        string name = fields.OptionalName("type_variety") ?? "default";
        warnings.UnknownKeys(fields, name, FibreKeys);
        fields.Required("dispersion").Number();
        if (fields.Optional("dispersion_slope") is { } slope)
        {
            const string Cause = "As in GNPy, a 'dispersion_slope' in the library has no effect";
            warnings.Add(slope.Place(), Cause, name, "Put it in the 'params' of each fibre.");
        }

        return ApplyFibre(new FibreType { Name = name }, fields);
    }

    private static RoadmType ReadRoadm(JsonItem item, GroupedWarnings warnings)
    {
        JsonFields fields = item.Fields();
        string name = fields.OptionalName("type_variety") ?? "default";
        warnings.UnknownKeys(fields, name, RoadmJson.Keys);
        return Array.Exists(RoadmJson.Targets, target => fields.Optional(target.Key) is not null)
            ? RoadmJson.Apply(new RoadmType { Name = name, AddDropOsnrDb = 100, PmdPs = 0, PdlDb = 0 }, fields, warnings)
            : throw item.Error($"ROADM type '{name}' has no target power.", "Add 'target_pch_out_db', in dBm.");
    }
}
