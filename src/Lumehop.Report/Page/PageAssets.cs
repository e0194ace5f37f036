using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Lumehop.Report.Page;

/// <summary>The style and the script that pages share, and the means to put a page together.</summary>
internal static partial class PageAssets
{
    private const string StartScript = "start.js";

    public static string Style => Resource("page.css");

    /// <summary>Every component's script. It declares them, and runs nothing.</summary>
    public static string Components => string.Concat(typeof(PageAssets).Assembly.GetManifestResourceNames()
        .Where(name => name.EndsWith(".js", StringComparison.Ordinal) && name != StartScript)
        .Order(StringComparer.Ordinal)
        .Select(Resource));

    /// <summary>The components, and the lines that mount them on the report's own page.</summary>
    public static string ReportScript => Components + Resource(StartScript);

    [GeneratedRegex(@"\{\{(?<name>\w+)\}\}", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: -1)]
    private static partial Regex Placeholder { get; }

    /// <summary>Fills each {{placeholder}} in one pass, so that a name which looks like one stays as it is.</summary>
    public static string Fill(string template, IReadOnlyDictionary<string, string> parts) =>
        Placeholder.Replace(template, match => parts[match.Groups["name"].Value]);

    /// <summary>What a content policy calls the script, without the quotes around it.</summary>
    public static string HashOf(string script) => $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}";

    public static string Resource(string name) => Resource(typeof(PageAssets).Assembly, name);

    // Line ends are fixed because a browser changes them before it hashes the script.
    public static string Resource(Assembly assembly, string name)
    {
        Stream stream = assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The resource '{name}' is missing.");
        using StreamReader reader = new(stream);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
