using System.Text.RegularExpressions;
using Lumehop.Formats.Networks;

namespace Lumehop.Formats.Sndlib;

#pragma warning disable MA0009 // The patterns take linear time, and a timeout could refuse a good file on a busy machine.

/// <summary>Reads SNDlib's native text. Capacities and costs are passed over: a cost is not a length.</summary>
internal sealed partial class SndlibNativeReader(BracketScanner scanner, DraftBuilder builder)
{
    [GeneratedRegex(@"\A\s*\?SNDlib[^\r\n]*?type:[ \t]*([^;\s]*)")]
    private static partial Regex HeaderType { get; }

    public static NetworkDraft Read(string path, byte[] bytes, Diagnostics diagnostics)
    {
        string text = InputFile.Decode(path, bytes);
        if (HeaderType.Match(text) is { Success: true } header && header.Groups[1].Value is var type and not "network")
        {
            string cause = $"The file is an SNDlib '{Excerpt.Of(type)}', not a network.";
            throw new InputException(path, line: 1, cause, "Give the file whose first line says 'type: network'.");
        }

        BracketScanner scanner = new(path, text, '(', ')');
        return new SndlibNativeReader(scanner, new DraftBuilder(path, NetworkFormat.Sndlib, diagnostics)).ReadFile();
    }

    private NetworkDraft ReadFile()
    {
        while (scanner.Next() != Token.End)
        {
            if (scanner.Text is "?SNDlib")
                scanner.SkipLine();
            else
                ReadSection();
        }

        OppositeLinks.MergeIfListedBothWays(builder);
        return builder.Finish();
    }

    private void ReadSection()
    {
        Action<string, int>? readEntry = scanner.Text switch
        {
            "NODES" => ReadNode,
            "LINKS" => ReadLink,
            "DEMANDS" => ReadDemand,
            "META" or "ADMISSIBLE_PATHS" => null,
            _ => throw scanner.Unexpected("NODES, LINKS, DEMANDS, META or ADMISSIBLE_PATHS"),
        };
        scanner.Expect(Token.Open, "the '(' of the section");
        if (readEntry is null)
        {
            scanner.SkipList();
            return;
        }

        // Each entry leaves the scanner on the token after it, as only that shows whether an optional part is there.
        scanner.Next();
        while (scanner.Kind != Token.Close)
        {
            int line = scanner.Line;
            readEntry(TakeWord("an id").ToString(), line);
        }
    }

    private void ReadNode(string id, int line)
    {
        DraftNode node = new(id, line) { Name = id };
        if (scanner.Kind != Token.Open)
        {
            builder.AddNode(node);
            return;
        }

        (string x, string y) = TakePair("a longitude and a latitude");
        builder.AddNode(node, builder.Finite(x, "longitude", line), builder.Finite(y, "latitude", line));
    }

    private void ReadLink(string id, int line)
    {
        (string from, string to) = TakePair("the two ends of the link");
        foreach (string figure in (ReadOnlySpan<string>)["installed capacity", "capacity cost", "routing cost", "set-up cost"])
            builder.Finite(TakeWord(figure, lead: "the link's "), figure, line);
        if (scanner.Kind != Token.Open)
            throw scanner.Unexpected("the '(' of the link's modules");
        scanner.SkipList();
        scanner.Next();
        builder.AddLink(new DraftLink(from, to, line) { Id = id });
    }

    private void ReadDemand(string id, int line)
    {
        (string from, string to) = TakePair("the two ends of the demand");
        builder.NotNegative(TakeWord("the routing unit"), "routing unit", line);
        double volume = builder.NotNegative(TakeWord("the demand value"), "demand value", line);
        if (TakeWord("a hop limit or UNLIMITED") is var hops and not "UNLIMITED")
            builder.NotNegative(hops, "hop limit", line);
        builder.AddDemand(new DraftDemand(from, to, volume, line) { Id = id });
    }

    private (string First, string Second) TakePair(string what)
    {
        Take(Token.Open, "'(' before ", what);
        (string, string) pair = (TakeWord(what).ToString(), TakeWord(what).ToString());
        Take(Token.Close, "')' after ", what);
        return pair;
    }

    private ReadOnlySpan<char> TakeWord(string what, string lead = "")
    {
        ReadOnlySpan<char> word = scanner.Text;
        Take(Token.Word, lead, what);
        return word;
    }

    /// <summary>The description of what is expected comes in two parts, so that they are joined only on an error.</summary>
    private void Take(Token kind, string lead, string what)
    {
        if (scanner.Kind != kind)
            throw scanner.Unexpected(lead + what);
        scanner.Next();
    }
}
