using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Lumehop.Formats.Json;

/// <summary>A parsed JSON file that can tell the line of each value. Comments and trailing commas are accepted.</summary>
internal sealed class JsonSource : IDisposable
{
    public const int MostDepth = 64;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = MostDepth,
    };

    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly JsonDocument _document;
    private List<int>? _lineEnds;

    private JsonSource(string path, ReadOnlyMemory<byte> utf8)
    {
        (Path, _utf8) = (path, utf8);
        _document = JsonDocument.Parse(utf8, Lenient);
    }

    public string Path { get; }

    /// <summary>Whether values may be spelt as in RFC 7951, the JSON form of YANG: a number in quotes, and [null] for null.</summary>
    public bool HasYangValues { get; set; }

    public JsonItem Root => new(this, _document.RootElement, Key: null, IsElement: false);

    /// <exception cref="InputException">The file cannot be read, or is not JSON.</exception>
    public static JsonSource Open(string path, int mostMegabytes = InputFile.MostMegabytes) => Open(InputFiles.Disk, path, mostMegabytes);

    /// <exception cref="InputException">The file cannot be read, or is not JSON.</exception>
    public static JsonSource Open(InputFiles files, string path, int mostMegabytes = InputFile.MostMegabytes) =>
        Parse(path, files.ReadBytes(path, mostMegabytes));

    /// <exception cref="InputException">The bytes are not JSON.</exception>
    public static JsonSource Parse(string path, byte[] bytes)
    {
        try
        {
            ReadOnlyMemory<byte> utf8 = ToUtf8(path, bytes);
            return utf8.Span.TrimStart(" \t\r\n"u8).StartsWith("```"u8) ? throw Fenced(path) : new JsonSource(path, utf8);
        }
        catch (JsonException fault)
        {
            // The parser ends its message with a position counted from 0.
            string reason = fault.Message.Split(" LineNumber:")[0];
            string cure = "Check the brackets, quotes and commas up to this line.";
            throw new InputException(path, (int?)fault.LineNumber + 1, $"The file is not valid JSON. {reason}", cure);
        }
        catch (OutOfMemoryException)
        {
            string cause = "The file holds more values than fit in memory.";
            throw new InputException(path, line: null, cause, "Check that it is the right file.");
        }
    }

    public static InputException Fenced(string path) =>
        new(path, line: 1, "The JSON is wrapped in a Markdown code fence.", "Delete the lines with ``` before and after it.");

    public int LineOf(JsonElement element)
    {
        _utf8.Span.Overlaps(JsonMarshal.GetRawUtf8Value(element), out int offset);
        _lineEnds ??= FindLineEnds(_utf8.Span);
        return ~_lineEnds.BinarySearch(offset) + 1;
    }

    public void Dispose() => _document.Dispose();

    private static ReadOnlyMemory<byte> ToUtf8(string path, byte[] bytes)
    {
        bool isPlainUtf8 = Utf8.IsValid(bytes) && !bytes.AsSpan().Contains((byte)0) && !bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble);
        bool hasText = !bytes.AsSpan(Ascii.Trim(bytes)).IsEmpty;
        return isPlainUtf8 && hasText ? bytes : Encoding.UTF8.GetBytes(InputFile.Decode(path, bytes));
    }

    private static List<int> FindLineEnds(ReadOnlySpan<byte> text)
    {
        List<int> ends = [];
        foreach (Range line in text.Split((byte)'\n'))
            ends.Add(line.End.Value);
        return ends;
    }
}
