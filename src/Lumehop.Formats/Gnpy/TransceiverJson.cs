using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the 'Transceiver' entries of a library.</summary>
internal static class TransceiverJson
{
    private const string PowerPenaltyKey = "rx-channel-power-value";

    private static readonly string[] IdleModeKeys =
        ["tx_power_dbm", "tx-channel-power-min", "tx-channel-power-max", "rx-channel-power-max"];

    private static readonly string[] ModeKeys =
    [
        "format", "baud_rate", "bit_rate", "OSNR", "tx_osnr", "min_spacing", "roll_off", "cost", "equalization_offset_db", "penalties",
        "rx-channel-power-min", "rx-channel-power-min-dbm", "other_name", .. IdleModeKeys,
    ];

    private static readonly string[] PenaltyKeys = ["penalty_value", "chromatic_dispersion", "pmd", "pdl", PowerPenaltyKey];

    /// <param name="txOsnrDb">For a mode that states none.</param>
    public static TransceiverPart Read(LibraryEntry entry, double txOsnrDb, GroupedWarnings warnings)
    {
        (string name, _, JsonFields fields, _) = entry;
        warnings.UnknownKeys(fields, name, "type_variety", "frequency", "mode", "other_name", "comment");
        ImmutableArray<JsonFields> stated = fields.Required("mode").List(mode => mode.Fields());
        TransceiverMode[] modes = [.. stated.Select(mode => ReadMode(mode, txOsnrDb, warnings))];
        TransceiverPart part = new() { Name = name, Modes = [.. modes, .. modes.Zip(stated, UnderOtherNames).SelectMany(same => same)] };
        return fields.Optional("frequency")?.Fields().AllowOnly("min", "max") is not { } range ? part : part
            .Set(range, "min", (part, thz) => part with { MinThz = thz }, 1e-12)
            .Set(range, "max", (part, thz) => part with { MaxThz = thz }, 1e-12);
    }

    private static IEnumerable<TransceiverMode> UnderOtherNames(TransceiverMode mode, JsonFields fields) =>
        fields.Names("other_name").Except([mode.Name]).Select(name => mode with { Name = name });

    private static TransceiverMode ReadMode(JsonFields fields, double txOsnrDb, GroupedWarnings warnings)
    {
        string name = fields.Required("format").Id();
        warnings.UnknownKeys(fields, name, ModeKeys);
        warnings.IdleKeys(fields, name, IdleModeKeys);
        foreach (string key in (string[])["baud_rate", "bit_rate", "OSNR", "min_spacing"])
            fields.Required(key).Number();
        JsonFields[] penalties = [.. fields.Entries("penalties").Select(item => item.Fields().AllowOnly(PenaltyKeys))];
        foreach (JsonFields penalty in penalties)
            warnings.IdleKeys(penalty, name, PowerPenaltyKey);
        ImmutableArray<PenaltyPoint> Points(string key) => [.. penalties.Where(point => point.Optional(key) is not null)
            .Select(point => point.Required("penalty_value").Build(db => new PenaltyPoint(point.Required(key).Number(), db.Number())))];

        return new TransceiverMode
        {
            Name = name,
            Gbps = 1,
            BaudGbd = 1,
            SpacingGhz = 1,
            RequiredOsnrDb = 0,
            TxOsnrDb = txOsnrDb,
            CdPenalties = Points("chromatic_dispersion"),
            PmdPenalties = Points("pmd"),
            PdlPenalties = Points("pdl"),
        }
            .Set(fields, "bit_rate", (mode, gbps) => mode with { Gbps = gbps }, 1e-9)
            .Set(fields, "baud_rate", (mode, gbd) => mode with { BaudGbd = gbd }, 1e-9)
            .Set(fields, "min_spacing", (mode, ghz) => mode with { SpacingGhz = ghz }, 1e-9)
            .Set(fields, "OSNR", (mode, db) => mode with { RequiredOsnrDb = db })
            .Set(fields, "tx_osnr", (mode, db) => mode with { TxOsnrDb = db })
            .Set(fields, "rx-channel-power-min", (mode, dbm) => mode with { RxMinDbm = dbm })
            .Set(fields, "rx-channel-power-min-dbm", (mode, dbm) => mode with { RxMinDbm = dbm })
            .Set(fields, "cost", (mode, price) => mode with { Price = price })
            .Set(fields, "equalization_offset_db", (mode, db) => mode with { OffsetDb = db });
    }
}
