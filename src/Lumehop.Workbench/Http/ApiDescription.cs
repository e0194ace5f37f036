using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Lumehop.Workbench.Http;

/// <summary>What the OpenAPI document says beside the routes.</summary>
internal static class ApiDescription
{
    private const string Scheme = "token";

    public static void Configure(OpenApiOptions options) => options.AddDocumentTransformer((document, _, _) =>
    {
        document.Info = new OpenApiInfo
        {
            Title = "Lumehop workbench",
            Version = "1",
            Description = "A refusal has the body 'Faults'. A change to a scenario needs its 'revision' in the header If-Match.",
        };
        document.AddComponent(Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
        document.Paths["/api/scenarios/{id}/files/{name}"].Operations![HttpMethod.Put].RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { ["application/octet-stream"] = new() },
        };
        return Task.CompletedTask;
    });
}
