using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;

namespace Lumehop.Formats.Json;

/// <summary>
/// Writes JSON in which each object or list takes either one line, or a line for each member. <see cref="System.Text.Json.Utf8JsonWriter"/>
/// indents everything or nothing. A null key writes an entry of a list; a null value writes nothing.
/// </summary>
internal sealed class JsonLayout
{
    private readonly TextWriter _text;
    private int _indent;
    private bool _oneLine;
    private bool _isFirst = true;

    private JsonLayout(TextWriter text) => _text = text;

    public static void WriteFile(string path, Action<JsonLayout> members) => AtomicFile.Write(path, stream =>
    {
        UTF8Encoding utf8 = new(encoderShouldEmitUTF8Identifier: false);
        using StreamWriter text = new(stream, utf8, bufferSize: 1 << 16, leaveOpen: true);
        WriteDocument(text, members);
    });

    public static string ToText(Action<JsonLayout> members)
    {
        using StringWriter text = new(CultureInfo.InvariantCulture);
        WriteDocument(text, members);
        return text.ToString();
    }

    public void Object(string? key, Action members, bool oneLine = false)
    {
        StartMember(key);
        Enclose('{', '}', members, oneLine);
    }

    public void List<T>(string? key, IEnumerable<T> items, Action<T> write, bool oneLine = false)
    {
        StartMember(key);
        Enclose('[', ']', WriteEach, oneLine);

        void WriteEach()
        {
            foreach (T item in items)
                write(item);
        }
    }

    /// <summary>A list of objects, one a line.</summary>
    public void Rows<T>(string key, IEnumerable<T> items, Action<T> members) =>
        List(key, items, item => Object(key: null, () => members(item), oneLine: true));

    /// <summary>A list of objects, all on one line.</summary>
    public void InlineRows<T>(string key, IEnumerable<T> items, Action<T> members) =>
        List(key, items, item => Object(key: null, () => members(item), oneLine: true), oneLine: true);

    public void Texts(string key, IEnumerable<string> items, bool oneLine = true) =>
        List(key, items, item => Text(key: null, item), oneLine);

    public void Counts(string key, IEnumerable<(string Name, int Count)> counts) => Object(key, () =>
    {
        foreach ((string name, int count) in counts)
            Whole(name, count);
    });

    public void Text(string? key, string? value)
    {
        if (value is null)
            return;
        StartMember(key);
        Quote(value);
    }

    public void Number(string? key, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            Literal(key, number.ToString(CultureInfo.InvariantCulture));
    }

    public void Whole(string key, long? value) => Literal(key, value?.ToString(CultureInfo.InvariantCulture));

    public void Flag(string key, bool value) => Literal(key, value ? "true" : "false");

    public void Null(string key) => Literal(key, "null");

    private static void WriteDocument(TextWriter text, Action<JsonLayout> members)
    {
        JsonLayout json = new(text);
        json.Enclose('{', '}', () => members(json), oneLine: false);
        text.Write('\n');
    }

    private void Literal(string? key, string? literal)
    {
        if (literal is null)
            return;
        StartMember(key);
        _text.Write(literal);
    }

    private void Enclose(char open, char close, Action members, bool oneLine)
    {
        (bool outerOneLine, int outerIndent) = (_oneLine, _indent);
        _text.Write(open);
        (_oneLine, _indent, _isFirst) = (oneLine, oneLine ? _indent : _indent + 1, true);
        members();
        (_oneLine, _indent) = (outerOneLine, outerIndent);
        if (!oneLine && !_isFirst)
            NewLine();
        _text.Write(close);
        _isFirst = false;
    }

    private void StartMember(string? key)
    {
        if (!_isFirst)
            _text.Write(_oneLine ? ", " : ",");
        if (!_oneLine)
            NewLine();
        _isFirst = false;
        if (key is null)
            return;
        Quote(key);
        _text.Write(": ");
    }

    private void NewLine()
    {
        _text.Write('\n');
        for (int level = 0; level < _indent; level++)
            _text.Write("  ");
    }

    // The relaxed encoder keeps "Zürich" readable. Its output is JSON, and not safe to paste into HTML.
    private void Quote(string text)
    {
        _text.Write('"');
        _text.Write(JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text));
        _text.Write('"');
    }
}
