using System.Globalization;
using System.Text.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Json;

/// <summary>A value in a JSON file. Asking for the wrong kind throws an <see cref="InputException"/> with the value's line.</summary>
/// <param name="Key">The key that holds it, or that holds its list. Null for the whole file.</param>
/// <param name="IsElement">Whether it stands in a list.</param>
internal readonly record struct JsonItem(JsonSource Source, JsonElement Element, string? Key, bool IsElement)
{
    public JsonValueKind Kind => Source.HasYangValues && IsListOfNull ? JsonValueKind.Null : Element.ValueKind;

    public int Line => Source.LineOf(Element);

    /// <summary>How a message refers to the value, at the start of a sentence.</summary>
    public string Name => (Key, IsElement) switch
    {
        (null, false) => "The file",
        (null, true) => "An entry",
        (_, false) => $"'{Key}'",
        (_, true) => $"An entry of '{Key}'",
    };

    /// <summary>Null if the value is anything else.</summary>
    public double? FiniteNumber
    {
        get
        {
            double value = 0;
            bool isNumber = Kind switch
            {
                JsonValueKind.Number => Element.TryGetDouble(out value),
                JsonValueKind.String when Source.HasYangValues =>
                    double.TryParse(Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out value),
                _ => false,
            };
            return isNumber && double.IsFinite(value) ? value : null;
        }
    }

    private bool IsListOfNull =>
        Element.ValueKind == JsonValueKind.Array && Element.GetArrayLength() == 1 && Element[0].ValueKind == JsonValueKind.Null;

    public InputException Error(string cause, string cure) => new(Source.Path, Line, cause, cure);

    public JsonFields Fields() => Kind == JsonValueKind.Object ? new JsonFields(this) : throw Expected("an object in { }");

    public ImmutableArray<T> List<T>(Func<JsonItem, T> read)
    {
        if (Kind != JsonValueKind.Array)
            throw Expected("a list in [ ]");
        ImmutableArray<T>.Builder items = ImmutableArray.CreateBuilder<T>(Element.GetArrayLength());
        foreach (JsonElement element in Element.EnumerateArray())
            items.Add(read(new JsonItem(Source, element, Key, IsElement: true)));
        return items.MoveToImmutable();
    }

    public string Text()
    {
        try
        {
            return Kind == JsonValueKind.String ? Element.GetString()! : throw Expected("text in quotes");
        }
        catch (InvalidOperationException)
        {
            throw BrokenEscape();
        }
    }

    public bool Flag() => Kind is JsonValueKind.True or JsonValueKind.False ? Element.GetBoolean() : throw Expected("true or false");

    public double Number() => FiniteNumber ?? throw Expected("a finite number");

    public int Whole() => Long() is var value && value == (int)value ? (int)value : throw Expected("a smaller whole number");

    /// <summary>Also accepts 7.0, which is how some programs write 7.</summary>
    public long Long()
    {
        const double LargestExact = 1L << 53;
        if (Kind == JsonValueKind.Number && Element.TryGetInt64(out long whole))
            return whole;
        return FiniteNumber is { } value && double.IsInteger(value) && Math.Abs(value) <= LargestExact
            ? (long)value
            : throw Expected("a whole number");
    }

    /// <summary>The member of an enum, spelt in kebab case.</summary>
    public T Choice<T>()
        where T : struct, Enum => (T)Choice(typeof(T));

    public Enum Choice(Type type)
    {
        string text = Text();
        Enum[] choices = [.. Enum.GetValues(type).Cast<Enum>()];
        string[] names = [.. choices.Select(KebabCase.Of)];
        return Array.IndexOf(names, text) is var index and >= 0
            ? choices[index]
            : throw Error($"{Name} cannot be '{text}'.", NearestName.Suggest(text, names, $"Use one of: {string.Join(", ", names)}."));
    }

    /// <summary>Makes a model object from this value. If the model refuses it, the error gets the value's line.</summary>
    public T Build<T>(Func<JsonItem, T> build)
    {
        try
        {
            return build(this);
        }
        catch (ModelException fault)
        {
            // The model starts such a message with the name of its property, which the file spells in camel case.
            bool namesKey = fault.Message.StartsWith($"{Key} ", StringComparison.OrdinalIgnoreCase);
            throw Error(namesKey ? $"'{Key}'{fault.Message[Key!.Length..]}" : fault.Message, "Correct the value.");
        }
    }

    internal InputException BrokenEscape() => Error("Some text has a \\u escape that is half a character.", "Write the character itself.");

    private InputException Expected(string what)
    {
        const int LongestQuote = 40;
        string found = Kind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            _ => Element.GetRawText() is var raw && raw.Length > LongestQuote ? $"{raw[..LongestQuote]}…" : Element.GetRawText(),
        };
        return Error($"{Name} is {found}.", $"Give {what}.");
    }
}
