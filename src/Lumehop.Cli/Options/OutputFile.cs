using Lumehop.Formats;

namespace Lumehop.Cli.Options;

internal static class OutputFile
{
    /// <summary>Refuses, before the work starts, an output that cannot be written or that would replace an input.</summary>
    public static void RequireUsable(string? path, IEnumerable<string> inputs)
    {
        if (path is null)
            return;
        AtomicFile.RequireWritable(path);
        if (inputs.FirstOrDefault(input => File.Exists(input) && AtomicFile.IsSameFile(input, path)) is { } input)
            throw new InputException(path, line: null, $"Writing here would replace the input '{input}'.", "Choose another name.");
    }
}
