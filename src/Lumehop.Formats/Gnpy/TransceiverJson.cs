using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the 'Transceiver' entries of a library.</summary>
internal static class TransceiverJson
{
    private static readonly string[] ModeKeys =
    [
        "format", "baud_rate", "bit_rate", "OSNR", "tx_osnr", "min_spacing", "roll_off", "cost", "equalization_offset_db", "penalties",
        "rx-channel-power-min", "rx-channel-power-min-dbm",
    ];

    private static readonly string[] PenaltyKeys = ["penalty_value", "chromatic_dispersion", "pmd", "pdl"];

    /// <param name="txOsnrDb">For a mode that states none.</param>
    public static TransceiverPart Read(JsonItem item, double txOsnrDb, GroupedWarnings warnings)
    {
        JsonFields fields = item.Fields();
        string name = fields.OptionalName("type_variety") ?? "default";
        warnings.UnknownKeys(fields, name, "type_variety", "frequency", "mode");
        ImmutableArray<TransceiverMode> modes = fields.Required("mode").List(mode => ReadMode(mode.Fields(), txOsnrDb, warnings));
        TransceiverPart part = new() { Name = name, Modes = modes };
        return fields.Optional("frequency")?.Fields().AllowOnly("min", "max") is not { } range ? part : part
            .Set(range, "min", (part, thz) => part with { MinThz = thz }, 1e-12)
            .Set(range, "max", (part, thz) => part with { MaxThz = thz }, 1e-12);
    }

    private static TransceiverMode ReadMode(JsonFields fields, double txOsnrDb, GroupedWarnings warnings)
    {
        string name = fields.Required("format").Id();
        warnings.UnknownKeys(fields, name, ModeKeys);
        foreach (string key in (string[])["baud_rate", "bit_rate", "OSNR", "min_spacing"])
            fields.Required(key).Number();
        JsonFields[] penalties = [.. fields.Entries("penalties").Select(item => item.Fields().AllowOnly(PenaltyKeys))];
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
