using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using static System.FormattableString;

namespace Lumehop.Workbench.Http;

/// <summary>
/// Stands before every route. Any page in the user's browser can send requests to this machine, so a request must name this server as
/// its host, come from no other origin, and bring the token.
/// </summary>
internal sealed class AccessGuard
{
    private const string Bearer = "Bearer ";

    public string Token { get; } = RandomNumberGenerator.GetHexString(48, lowercase: true);

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        (headers.CacheControl, headers.XContentTypeOptions, headers["Referrer-Policy"]) = ("no-store", "nosniff", "no-referrer");
        headers.ContentSecurityPolicy = "default-src 'none'; sandbox";
        try
        {
            RequireOwnPage(context.Request, context.Connection.LocalPort);
            RequireToken(context);
            LimitBody(context);
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and int status })
                throw new Refusal(status, "request", $"{ReasonPhrases.GetReasonPhrase(status)}.", CureOf(status));
        }
        catch (Exception fault) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            (context.Response.StatusCode, IReadOnlyList<InputError> errors) = Refusal.Explain(fault);
            await context.Response.WriteAsJsonAsync(new Faults(errors), context.RequestAborted);
        }
    }

    /// <summary>For a request that ASP.NET refuses by itself, with no body.</summary>
    private static string CureOf(int status) => status switch
    {
        StatusCodes.Status413PayloadTooLarge => Invariant($"Send up to {WorkbenchLimits.JsonMegabytes} MB of JSON."),
        StatusCodes.Status415UnsupportedMediaType => "Send the header 'Content-Type: application/json'.",
        _ => "/openapi/v1.json lists the routes.",
    };

    private static void RequireOwnPage(HttpRequest request, int port)
    {
        if (request.Host is not { Host: "127.0.0.1" or "localhost" } || (request.Host.Port ?? 80) != port)
            throw new Refusal(StatusCodes.Status403Forbidden, "Host", "It names another server.", "Use the address that 'serve' printed.");
        if (request.Headers.Origin is { Count: > 0 } origin && origin != $"http://{request.Host}")
            throw new Refusal(StatusCodes.Status403Forbidden, "Origin", "The request comes from another site's page.", "");
    }

    private static void LimitBody(HttpContext context)
    {
        bool isUpload = context.GetEndpoint()?.Metadata.GetMetadata<Upload>() is not null;
        int megabytes = isUpload ? WorkbenchLimits.UploadMegabytes : WorkbenchLimits.JsonMegabytes;
        if (context.Request.ContentLength > (long)megabytes << 20)
            throw Refusal.TooLarge("request", Invariant($"It passes the limit of {megabytes} MB."), "Use the command line for this.");
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = (long)megabytes << 20;
    }

    private void RequireToken(HttpContext context)
    {
        string header = context.Request.Headers.Authorization.ToString();
        string given = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? header[Bearer.Length..]
            : HttpMethods.IsGet(context.Request.Method) ? context.Request.Query["token"].ToString()
            : "";
        if (CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(Token)))
            return;
        context.Response.Headers.WWWAuthenticate = Bearer.TrimEnd();
        const string Cure = "Open the address that 'serve' printed, or send its token as 'Authorization: Bearer'.";
        throw new Refusal(StatusCodes.Status401Unauthorized, "token", "It is missing or wrong.", Cure);
    }
}

/// <summary>Marks a route whose body is a file.</summary>
internal sealed class Upload;

/// <summary>The body of every refusal.</summary>
internal sealed record Faults(IReadOnlyList<InputError> Errors);
