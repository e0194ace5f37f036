using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads the 'Fiber' and 'RamanFiber' elements of a network.</summary>
internal static class FibreJson
{
    private static readonly (string Key, double At1550Nm)[] References = [("ref_wavelength", 1550e-9), ("ref_frequency", 193.414e12)];

    private static readonly string[] Keys =
    [
        .. LibraryJson.FibreKeys, "length", "length_units", "loss_coef", "loss_coef_per_frequency", "att_in", "con_in", "con_out",
        "lumped_losses", "raman_coefficient", "dispersion_per_frequency", "ref_wavelength", "ref_frequency",
    ];

    public static InlineElement Read(string uid, Place place, JsonFields fields, bool isRaman, GroupedWarnings warnings)
    {
        JsonFields settings = fields.Required("params").Fields();
        RefuseOtherDispersion(uid, settings);
        warnings.UnknownKeys(settings, uid, Keys);
        settings.Required("length").Number();
        FibreSection section = new FibreSection { Type = fields.Required("type_variety").Id(), LengthKm = 0 }
            .Set(settings, "length", (fibre, km) => fibre with { LengthKm = km }, settings.Required("length_units").KmPerUnit())
            .Set(settings, "att_in", (fibre, db) => fibre with { PadDb = db })
            .Set(settings, "con_in", (fibre, db) => fibre with { ConnectorInDb = db })
            .Set(settings, "con_out", (fibre, db) => fibre with { ConnectorOutDb = db });
        ImmutableArray<LumpedLoss> lumped = [.. settings.Entries("lumped_losses").Select(item => ReadLumpedLoss(item, section.LengthKm))];
        section = WithLoss(section, settings) with { LumpedLosses = lumped };
        if (fields.Optional("operational")?.Fields() is { } operational)
        {
            warnings.UnknownKeys(operational, uid, "temperature", "raman_pumps");
            section = (section with { Pumps = [.. operational.Entries("raman_pumps").Select(ReadPump)] })
                .Set(operational, "temperature", (fibre, kelvin) => fibre with { TemperatureK = kelvin });
        }

        if (!isRaman && !section.Pumps.IsEmpty)
            throw place.Error($"Fibre '{uid}' has Raman pumps, which GNPy ignores in a 'Fiber'.", "Make it a 'RamanFiber'.");
        return new InlineElement(new LineElement { Uid = uid, Fibre = section }, place)
        {
            IsRamanFibre = isRaman,
            AdjustFibre = type => OwnType(type, settings),
        };
    }

    /// <param name="gainKey">The key of the gain, in 1/(W·m).</param>
    public static FibreType WithRamanGain(FibreType type, JsonItem curve, string gainKey)
    {
        JsonFields? fields = curve.Kind == JsonValueKind.Object ? curve.Fields() : null;
        JsonItem table = fields?.Optional("g0_per_frequency") ?? curve;
        type = table.Build(_ => type with
        {
            RamanGain = [.. Table(table, "frequency_offset", gainKey, gainKey)
                .Select(point => new RamanGainPoint { OffsetThz = point.Thz, GainPerWKm = point.Value * 1e3 })],
        });
        return fields is null ? type : type.Set(fields, "reference_frequency", (own, thz) => own with { RamanReferenceThz = thz }, 1e-12);
    }

    /// <summary>Values by frequency: two lists in the legacy form, and a list of points in the YANG form.</summary>
    private static ImmutableArray<(double Thz, double Value)> Table(JsonItem table, string frequencyKey, string listKey, string pointKey)
    {
        static double Thz(JsonItem hertz) => Math.Round(hertz.Number() / 1e12, 11);

        if (table.Kind != JsonValueKind.Object)
            return table.List(point => (Thz(point.Fields().Required(frequencyKey)), point.Fields().Required(pointKey).Number()));
        ImmutableArray<double> frequencies = table.Fields().Required(frequencyKey).List(Thz);
        ImmutableArray<double> values = table.Fields().Required(listKey).List(value => value.Number());
        return frequencies.Length == values.Length
            ? [.. frequencies.Zip(values)]
            : throw table.Error($"'{frequencyKey}' and '{listKey}' differ in length.", "Give one value for each frequency.");
    }

    private static FibreSection WithLoss(FibreSection section, JsonFields settings)
    {
        JsonItem loss = settings.Optional("loss_coef_per_frequency") ?? settings.Required("loss_coef");
        if (loss.Key == "loss_coef" && loss.Kind != JsonValueKind.Object)
        {
            loss.Number();
            return section.Set(settings, "loss_coef", (fibre, db) => fibre with { LossDbPerKm = db });
        }

        return loss.Build(_ => Table(loss, "frequency", "value", "loss_coef_value") switch
        {
            [] => throw loss.Error($"{loss.Name} is empty.", "Give the loss in dB/km."),
            [var only] => section with { LossDbPerKm = only.Value },
            var points => section with { LossTable = [.. points.Select(at => new LossPoint { Thz = at.Thz, DbPerKm = at.Value })] },
        });
    }

    private static LumpedLoss ReadLumpedLoss(JsonItem item, double fibreKm)
    {
        JsonFields fields = item.Fields().AllowOnly("position", "loss");
        double km = fields.Required("position").Number();
        return km > 0 && km < fibreKm
            ? item.Build(_ => new LumpedLoss { PositionKm = km, LossDb = fields.Required("loss").Number() })
            : throw item.Error("A lumped loss is not inside its fibre.", "Give its position in km, or make it a connector's loss.");
    }

    /// <summary>Its power is that of the file, before the connector.</summary>
    private static RamanPump ReadPump(JsonItem item)
    {
        JsonFields fields = item.Fields().AllowOnly("power", "frequency", "propagation_direction");
        JsonItem direction = fields.Required("propagation_direction");
        return item.Build(_ => new RamanPump
        {
            Thz = Math.Round(fields.Required("frequency").Number() / 1e12, 11),
            PowerMw = fields.Required("power").Number() * 1e3,
            CoPropagating = direction.Identity().ToLowerInvariant() switch
            {
                "coprop" => true,
                "counterprop" => false,
                _ => throw direction.Error($"{direction.Name} cannot be '{direction.Id()}'.", "Use coprop or counterprop."),
            },
        });
    }

    private static bool IsEmptyList(JsonItem item) => item.Kind == JsonValueKind.Array && item.Element.GetArrayLength() == 0;

    private static void RefuseOtherDispersion(string uid, JsonFields settings)
    {
        string owner = $"Fibre '{uid}'";
        if (settings.Optional("dispersion_per_frequency") is { } table && !IsEmptyList(table))
        {
            const string Feature = "a table of dispersion by frequency ('dispersion_per_frequency')";
            throw table.Place().NotModelled(owner, Feature, "Give 'dispersion' and 'dispersion_slope' at 1550 nm.");
        }

        foreach ((string key, double usual) in References)
        {
            if (settings.Optional(key) is { } item && Math.Abs((item.Number() / usual) - 1) > 1e-4)
                throw item.Place().NotModelled(owner, $"a reference other than 1550 nm ('{key}')", "State its figures at 1550 nm.");
        }
    }

    private static FibreType OwnType(FibreType named, JsonFields settings)
    {
        FibreType own = LibraryJson.ApplyFibre(named, settings)
            .Set(settings, "dispersion_slope", (fibre, slope) => fibre with { SlopePsPerNm2Km = slope }, 1e-3);
        if (settings.Optional("raman_coefficient") is { } gain)
            own = WithRamanGain(own, gain, "g0");

        // GNPy takes a PMD of 0 to mean that none is stated.
        return own.PmdPsPerSqrtKm == 0 ? own with { PmdPsPerSqrtKm = named.PmdPsPerSqrtKm } : own;
    }
}
