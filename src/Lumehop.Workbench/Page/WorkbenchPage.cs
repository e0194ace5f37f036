using System.Reflection;
using Lumehop.Report.Page;

namespace Lumehop.Workbench.Page;

/// <summary>The page: one file, which may run only its own script and talk only to this server.</summary>
internal static class WorkbenchPage
{
    private static readonly Assembly Own = typeof(WorkbenchPage).Assembly;

    private static string Script => field ??= PageAssets.Components + All(".js");

    private static string Html => field ??= PageAssets.Fill(
        PageAssets.Resource(Own, "workbench.html"),
        new Dictionary<string, string> { ["style"] = PageAssets.Style + All(".css"), ["script"] = Script });

    public static IResult Serve(HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy = $"default-src 'none'; script-src '{PageAssets.HashOf(Script)}'; "
            + "style-src 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        return Results.Content(Html, "text/html; charset=utf-8");
    }

    private static string All(string extension) => string.Concat(Own.GetManifestResourceNames()
        .Where(name => name.EndsWith(extension, StringComparison.Ordinal))
        .Order(StringComparer.Ordinal)
        .Select(name => PageAssets.Resource(Own, name)));
}
