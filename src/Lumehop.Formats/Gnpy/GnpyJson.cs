using System.Globalization;
using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

internal enum GnpyFileKind
{
    Other,
    Network,
    Equipment,
    Services,
}

/// <summary>Recognises GNPy's JSON files by their top-level keys, and reads values as they spell them.</summary>
internal static class GnpyJson
{
    private static readonly string[] EquipmentKeys = ["SI", "Span", "Edfa", "Fiber", "Roadm", "Transceiver"];

    /// <returns>Null if the file is not JSON of that kind.</returns>
    public static T? TryRead<T>(string path, byte[] bytes, GnpyFileKind kind, Func<JsonItem, T> read)
        where T : class
    {
        if (!NetworkFormats.IsJson(path, bytes))
            return null;
        JsonSource source = JsonSource.Parse(path, bytes);

        // This source is not disposed, because an element's settings are read later, once its library is known.
        if (KindOf(source.Root) == kind)
            return read(source.Root);
        source.Dispose();
        return null;
    }

    public static GnpyFileKind KindOf(JsonItem root)
    {
        if (root.Kind != JsonValueKind.Object)
            return GnpyFileKind.Other;
        JsonFields fields = root.Fields();
        foreach ((string key, JsonItem item) in fields.All)
        {
            if (key.StartsWith("gnpy-", StringComparison.Ordinal))
            {
                string cause = $"The file is in GNPy's YANG form ('{key}'), which Lumehop does not read.";
                throw item.Error(cause, "Convert it to the legacy JSON form with GNPy.");
            }
        }

        return fields switch
        {
            _ when fields.Optional("elements") is { Kind: JsonValueKind.Array } && fields.Optional("nodes") is null => GnpyFileKind.Network,
            _ when fields.Optional("path-request") is not null => GnpyFileKind.Services,
            _ when Array.Exists(EquipmentKeys, key => fields.Optional(key) is not null) => GnpyFileKind.Equipment,
            _ => GnpyFileKind.Other,
        };
    }

    public static Place Place(this JsonItem item) => new(item.Source.Path, item.Line);

    /// <summary>An id, which may be written as a number.</summary>
    public static string Id(this JsonItem item)
    {
        if (item.Kind == JsonValueKind.Number)
            return item.Number().ToString(CultureInfo.InvariantCulture);
        string text = item.Text();
        return string.IsNullOrWhiteSpace(text) ? throw item.Error($"{item.Name} is empty.", "Give a name.") : text.Trim();
    }

    /// <summary>True or false, which GNPy's own converter writes in quotes.</summary>
    public static bool LooseFlag(this JsonItem item) =>
        item.Kind == JsonValueKind.String && bool.TryParse(item.Text(), out bool flag) ? flag : item.Flag();

    public static double Positive(this JsonItem item) =>
        item.Number() is > 0 and var value ? value : throw item.Error($"{item.Name} is not above 0.", "Correct the value.");

    /// <summary>Sets one figure of a model object, if its key is there. A value that the model refuses is reported at its line.</summary>
    /// <param name="scale">From the file's unit to the model's.</param>
    public static T Set<T>(this T target, JsonFields fields, string key, Func<T, double, T> set, double scale = 1)
    {
        if (fields.Optional(key) is not { } item)
            return target;
        try
        {
            // Rounding keeps 1.67e-5 × 1e6 at 16.7 in a plan file.
            return set(target, scale == 1 ? item.Number() : Math.Round(item.Number() * scale, 11));
        }
        catch (ModelException fault)
        {
            string cure = scale == 1 ? "Correct the value." : "Check its unit: GNPy's files are in SI units.";
            throw item.Error($"'{key}' is out of range. {fault.Message}", cure);
        }
    }

    public static ImmutableArray<string> Names(this JsonFields fields, string key) => fields.Optional(key)?.List(Id) ?? [];

    /// <summary>The km in one of the 'length_units'.</summary>
    public static double KmPerUnit(this JsonItem units) => units.Text().Trim().ToUpperInvariant() switch
    {
        "KM" => 1,
        "M" => 1e-3,
        _ => throw units.Error($"{units.Name} cannot be '{units.Text()}'.", "Use km or m."),
    };

    /// <summary>Null if the key is absent, null or blank.</summary>
    public static string? OptionalName(this JsonFields fields, string key)
    {
        if (fields.Optional(key) is not { } item)
            return null;
        bool isBlank = item.Kind == JsonValueKind.String && string.IsNullOrWhiteSpace(item.Text());
        return isBlank ? null : item.Id();
    }

    /// <summary>The entries of a list. There are none if the key is absent.</summary>
    public static ImmutableArray<JsonItem> Entries(this JsonFields fields, string key) => fields.Optional(key)?.List(entry => entry) ?? [];
}
