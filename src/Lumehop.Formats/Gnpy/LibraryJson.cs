using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads GNPy's equipment JSON. What it leaves out takes GNPy's default, not Lumehop's.</summary>
internal static class LibraryJson
{
    public static readonly string[] FibreKeys = ["type_variety", "dispersion", "dispersion_slope", "effective_area", "gamma", "pmd_coef"];

    private static readonly string[] IdleFibreKeys = ["loss_coef_lut", "ref_frequency", "ref_wavelength"];

    private static readonly string[] LoadKeys =
    [
        "type_variety", "f_min", "f_max", "spacing", "baud_rate", "power_dbm", "tx_power_dbm", "tx_osnr", "sys_margins", "roll_off",
        "power_range_db", "power_range_dict_db", "use_si_channel_count_for_design",
    ];

    private static readonly string[] SpanKeys =
    [
        "type_variety", "power_mode", "delta_power_range_db", "max_length", "length_units", "padding", "EOL", "con_in", "con_out",
        "target_extended_gain", "max_fiber_lineic_loss_for_raman", "max_loss", "delta_power_range_dict_db",
        "span_loss_ref", "power_slope", "voa_margin", "voa_step",
    ];

    /// <summary>From s/√m to ps/√km.</summary>
    private static readonly double PmdScale = 1e12 * Math.Sqrt(1000);

    /// <param name="extras">Libraries that add to the main one.</param>
    public static GnpyLibrary Read(JsonItem root, IEnumerable<JsonItem> extras, AmplifierConfigs configs, Diagnostics diagnostics)
    {
        GroupedWarnings warnings = new();
        LibraryEntries entries = new(extras.Prepend(root), warnings);
        List<LibraryEntry> loads = Settings(root, entries, "SI");
        (JsonFields si, JsonFields span) = (loads[0].Fields, Settings(root, entries, "Span")[0].Fields);
        DesignLoad load = loads[0].Item.Build(_ => ReadLoad(si, warnings));
        AmplifierJson amplifiers = new(configs, warnings);
        (ImmutableArray<AmplifierType> single, ImmutableArray<MultibandType> multiband) = amplifiers.ReadAll(entries.Of("Edfa"));
        ImmutableArray<FibreType> ramanFibres = [.. entries.Of("RamanFiber").Select(entry => ReadFibre(entry, warnings))];
        TransceiverPart ReadTransceiver(LibraryEntry entry) => entry.Item.Build(_ => TransceiverJson.Read(entry, load.TxOsnrDb, warnings));

        CoherentEquipment equipment = root.Build(_ => new CoherentEquipment
        {
            DesignLoad = load,
            Spans = ReadSpans(span, warnings),
            DesignBands = loads.Count > 1 ? ReadDesignBands(loads, warnings) : [],
            Amplifiers = single,
            MultibandAmplifiers = multiband,
            Fibres = [.. entries.Of("Fiber").Select(entry => ReadFibre(entry, warnings))],
            Roadms = [.. entries.Of("Roadm").Select(entry => ReadRoadm(entry, warnings)).OrderBy(type => type.Name != "default")],
            Transceivers = [.. entries.Of("Transceiver").Select(ReadTransceiver)],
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
                RamanFibres = ramanFibres,
            };
        });
    }

    public static FibreType ApplyFibre(FibreType type, JsonFields fields) => type
        .Set(fields, "dispersion", (fibre, dispersion) => fibre with { DispersionPsPerNmKm = dispersion }, 1e6)
        .Set(fields, "pmd_coef", (fibre, pmd) => fibre with { PmdPsPerSqrtKm = pmd }, PmdScale)
        .Set(fields, "gamma", (fibre, gamma) => fibre with { GammaPerWKm = gamma, EffectiveAreaUm2 = null }, 1e3)
        .Set(fields, "effective_area", (fibre, area) => fibre with { EffectiveAreaUm2 = area, GammaPerWKm = null }, 1e12);

    private static List<LibraryEntry> Settings(JsonItem root, LibraryEntries entries, string key) =>
        entries.Settings(key) is [_, ..] found
            ? found
            : throw root.Error($"The GNPy library has no '{key}' entry.", "Give a whole library, and this one as --extra-equipment.");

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
        DesignLoad stated = defaults
            .Set(si, "f_min", (load, thz) => load with { MinThz = thz }, 1e-12)
            .Set(si, "f_max", (load, thz) => load with { MaxThz = thz }, 1e-12)
            .Set(si, "spacing", (load, ghz) => load with { SpacingGhz = ghz }, 1e-9)
            .Set(si, "baud_rate", (load, gbd) => load with { BaudGbd = gbd }, 1e-9)
            .Set(si, "power_dbm", (load, dbm) => load with { PowerDbm = dbm })
            .Set(si, "tx_power_dbm", (load, dbm) => load with { TxPowerDbm = dbm })
            .Set(si, "tx_osnr", (load, db) => load with { TxOsnrDb = db });
        int channels = Math.Max(1, (int)(((stated.MaxThz - stated.MinThz) * 1000 / stated.SpacingGhz) + 1e-9));
        return si.Optional("use_si_channel_count_for_design")?.LooseFlag() == true ? stated with { Channels = channels } : stated;
    }

    /// <summary>Each 'SI' entry is a band. There are none to state if only the default one is left.</summary>
    private static ImmutableArray<DesignBand> ReadDesignBands(List<LibraryEntry> entries, GroupedWarnings warnings)
    {
        List<DesignBand> bands = [];
        foreach (LibraryEntry entry in entries)
        {
            DesignLoad load = entry.Item.Build(_ => ReadLoad(entry.Fields, warnings));
            if (bands.Exists(band => band.MinThz < load.MaxThz && load.MinThz < band.MaxThz))
                warnings.Add(entry.Item.Place(), "An 'SI' entry that overlaps the default or an earlier one has no effect", entry.Name);
            else
                bands.Add(new DesignBand { MinThz = load.MinThz, MaxThz = load.MaxThz, SpacingGhz = load.SpacingGhz });
        }

        return bands.Count > 1 ? [.. bands.OrderBy(band => band.MinThz)] : [];
    }

    private static SpanRules ReadPowerOffsets(JsonItem range)
    {
        string[] yangKeys = ["min_value", "max_value", "step"];
        ImmutableArray<double> values = range.Kind == JsonValueKind.Object
            ? [.. yangKeys.Select(key => range.Fields().Required(key).Number())]
            : range.List(db => db.Number());
        return values is [double least, double most, double step]
            ? new SpanRules { OffsetMinDb = least, OffsetMaxDb = most, OffsetStepDb = InTenths(step) }
            : throw range.Error($"{range.Name} does not have three numbers.", "Give [least, greatest, step] in dB.");
    }

    private static SpanRules ReadSpans(JsonFields span, GroupedWarnings warnings)
    {
        warnings.UnknownKeys(span, "Span", SpanKeys);
        SpanRules rules = (span.Optional("delta_power_range_dict_db") ?? span.Required("delta_power_range_db")).Build(ReadPowerOffsets);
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
            .Set(span, "span_loss_ref", (spans, db) => spans with { ReferenceLossDb = db })
            .Set(span, "power_slope", (spans, slope) => spans with { PowerSlope = slope })
            .Set(span, "voa_margin", (spans, db) => spans with { OutputLossMarginDb = db })
            .Set(span, "voa_step", (spans, db) => spans with { OutputLossStepDb = InTenths(db) })
            .Set(span, "max_fiber_lineic_loss_for_raman", (spans, db) => spans with { RamanLimitDbPerKm = db });
    }

    /// <summary>GNPy rounds a step to 0.1 dB before it uses it.</summary>
    private static double InTenths(double stepDb) => Math.Round(stepDb, 1);

    private static FibreType ReadFibre(LibraryEntry entry, GroupedWarnings warnings)
    {
        (string name, _, JsonFields fields, _) = entry;
        warnings.UnknownKeys(fields, name, [.. FibreKeys, .. IdleFibreKeys, "raman_efficiency"]);
        warnings.IdleKeys(fields, name, IdleFibreKeys);
        fields.Required("dispersion").Number();
        if (fields.Optional("dispersion_slope") is { } slope)
        {
            const string Cause = "As in GNPy, a 'dispersion_slope' in the library has no effect";
            warnings.Add(slope.Place(), Cause, name, "Put it in the 'params' of each fibre.");
        }

        FibreType type = ApplyFibre(new FibreType { Name = name }, fields);
        return fields.Optional("raman_efficiency") is { } gain ? FibreJson.WithRamanGain(type, gain, "cr") : type;
    }

    private static RoadmType ReadRoadm(LibraryEntry entry, GroupedWarnings warnings)
    {
        (string name, JsonItem item, JsonFields fields, _) = entry;
        warnings.UnknownKeys(fields, name, RoadmJson.Keys);
        return Array.Exists(RoadmJson.Targets, target => fields.Optional(target.Key) is not null)
            ? RoadmJson.Apply(new RoadmType { Name = name, AddDropOsnrDb = 100, PmdPs = 0, PdlDb = 0 }, fields, warnings)
            : throw item.Error($"ROADM type '{name}' has no target power.", "Add 'target_pch_out_db', in dBm.");
    }
}
