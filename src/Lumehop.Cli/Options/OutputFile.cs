using Lumehop.Formats;

namespace Lumehop.Cli.Options;

internal static class OutputFile
{
    /// <summary>The extension of an output, in lower case, which must be one of those given.</summary>
    public static string Extension(string path, params string[] known)
    {
        if (Array.Find(known, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)) is { } found)
            return found;
        string cure = $"End it in {string.Join(" or ", known)}.";
        throw new InputException(path, line: null, "The name does not say which format to write.", cure);
    }

    public static void RequireUsable(IEnumerable<string?> paths, IEnumerable<string> inputs)
    {
        List<string> earlier = [];
        foreach (string path in paths.OfType<string>())
        {
            RequireUsable(path, inputs);
            if (earlier.Exists(other => AtomicFile.IsSameFile(other, path)))
                throw new InputException(path, line: null, "Two outputs would go to this file.", "Give each a name of its own.");
            earlier.Add(path);
        }
    }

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
