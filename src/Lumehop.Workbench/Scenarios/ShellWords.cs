namespace Lumehop.Workbench.Scenarios;

internal static class ShellWords
{
    /// <summary>A command for a POSIX shell, in which a user's text stays one word and is never run.</summary>
    public static string Command(IEnumerable<string> arguments) => string.Join(' ', arguments.Select(Quote).Prepend("lumehop"));

    private static string Quote(string word) => word.Length > 0 && word.All(IsPlain)
        ? word
        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.' or ',' or '/' or '+';
}
