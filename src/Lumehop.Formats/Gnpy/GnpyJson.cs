using System.Globalization;
using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads values as GNPy's JSON files spell them, in the legacy form or the YANG form.</summary>
internal static class GnpyJson
{
    public static Place Place(this JsonItem item) => new(item.Source.Path, item.Line);

    /// <summary>An id, which may be written as a number.</summary>
    public static string Id(this JsonItem item)
    {
        if (item.Kind == JsonValueKind.Number)
            return item.Number().ToString(CultureInfo.InvariantCulture);
        string text = item.Text();
        return string.IsNullOrWhiteSpace(text) ? throw item.Error($"{item.Name} is empty.", "Give a name.") : text.Trim();
    }

    /// <summary>One of a fixed set of words, which the YANG form may write after its module, as in "gnpy-eqpt-config:fixed_gain".</summary>
    public static string Identity(this JsonItem item)
    {
        string word = item.Id();
        return word.StartsWith("gnpy-", StringComparison.Ordinal) ? word[(word.IndexOf(':', StringComparison.Ordinal) + 1)..] : word;
    }

    /// <summary>Null if the key is absent, null or blank.</summary>
    public static string? OptionalIdentity(this JsonFields fields, string key) =>
        fields.OptionalName(key) is null ? null : fields.Required(key).Identity();

    /// <summary>A polynomial, highest power first. The YANG form numbers the terms in that order.</summary>
    public static ImmutableArray<double> Coefficients(this JsonItem list)
    {
        static (int Order, double Value) Term(JsonItem term)
        {
            if (term.Kind != JsonValueKind.Object)
                return (0, term.Number());
            JsonFields fields = term.Fields().AllowOnly("coef_order", "nf_coef");
            return (fields.Required("coef_order").Whole(), fields.Required("nf_coef").Number());
        }

        return [.. list.List(Term).OrderBy(term => term.Order).Select(term => term.Value)];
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
    public static double KmPerUnit(this JsonItem units) => units.Identity().ToUpperInvariant() switch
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
