using Lumehop.Formats.Json;

namespace Lumehop.Formats.Networks;

internal enum Token
{
    Word,
    Quoted,
    Open,
    Close,
    End,
}

/// <summary>Splits text into words, quoted strings and brackets, skips # comments, and refuses brackets that do not match.</summary>
internal sealed class BracketScanner(string path, string text, char open, char close)
{
    private readonly Stack<int> _openLines = [];
    private int _position;
    private int _start;
    private int _positionLine = 1;

    public Token Kind { get; private set; }

    /// <summary>The line on which the current token starts.</summary>
    public int Line { get; private set; } = 1;

    public ReadOnlySpan<char> Text => Kind == Token.Quoted ? text.AsSpan((_start + 1)..(_position - 1)) : text.AsSpan(_start.._position);

    public Token Next()
    {
        SkipBlanks();
        (_start, Line) = (_position, _positionLine);
        if (_position == text.Length)
        {
            if (!_openLines.TryPeek(out int opened))
                return Kind = Token.End;
            string cause = $"The file ends before the '{open}' on this line is closed.";
            throw new InputException(path, opened, cause, $"Check that the file is complete, or add the '{close}'.");
        }

        char first = text[_position++];
        return Kind = first switch
        {
            _ when first == open => Open(),
            _ when first == close => Close(),
            '"' => Quoted(),
            _ => Word(),
        };
    }

    public void Expect(Token kind, string what)
    {
        if (Next() != kind)
            throw Unexpected(what);
    }

    /// <summary>Moves from an opening bracket to the one that closes it.</summary>
    public void SkipList()
    {
        int depth = _openLines.Count;
        while (_openLines.Count >= depth)
            Next();
    }

    public void SkipLine()
    {
        while (_position < text.Length && text[_position] is not ('\n' or '\r'))
            _position++;
    }

    public InputException Error(string cause, string cure) => new(path, Line, cause, cure);

    public InputException Unexpected(string what)
    {
        string found = Kind == Token.End ? "The file ends" : $"'{Excerpt.Of(Text)}' stands";
        return Error($"{found} where {what} should be.", "Look for a missing value, quote or bracket up to this line.");
    }

    private Token Open()
    {
        if (_openLines.Count == JsonSource.MostDepth)
        {
            string cause = FormattableString.Invariant($"Brackets are nested deeper than the limit of {JsonSource.MostDepth}.");
            throw Error(cause, $"Look for a missing '{close}', and check that it is the right file.");
        }

        _openLines.Push(Line);
        return Token.Open;
    }

    private Token Close() =>
        _openLines.TryPop(out _) ? Token.Close : throw Error($"This '{close}' closes nothing.", $"Remove it, or add the missing '{open}'.");

    private Token Quoted()
    {
        while (_position < text.Length && text[_position] != '"')
            Step();
        if (_position == text.Length)
        {
            const string Cause = "The file ends inside the quoted text that starts on this line.";
            throw Error(Cause, "Check that the file is complete, and that every quote is closed.");
        }

        _position++;
        return Token.Quoted;
    }

    private Token Word()
    {
        while (_position < text.Length && !EndsWord(text[_position]))
            _position++;
        return Token.Word;
    }

    private bool EndsWord(char next) => char.IsWhiteSpace(next) || next == open || next == close || next == '"';

    private void SkipBlanks()
    {
        while (_position < text.Length)
        {
            if (text[_position] == '#')
                SkipLine();
            else if (char.IsWhiteSpace(text[_position]))
                Step();
            else
                return;
        }
    }

    private void Step()
    {
        char passed = text[_position++];
        if (passed == '\n' || (passed == '\r' && !text.AsSpan(_position).StartsWith('\n')))
            _positionLine++;
    }
}
