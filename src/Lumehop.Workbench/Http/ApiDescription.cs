using System.ComponentModel;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Lumehop.Workbench.Http;

/// <summary>What the OpenAPI document says beside the routes.</summary>
internal static class ApiDescription
{
    private const string Scheme = "token", Bytes = "application/octet-stream", BadInput = "422";

    private static readonly Dictionary<string, string> Refusals = new()
    {
        ["400"] = "The JSON does not fit the schema.",
        ["401"] = "The token is missing or wrong.",
        ["403"] = "The Host or the Origin is not this server.",
        ["404"] = "There is no such scenario, job, file or table.",
        ["409"] = "The scenario is in no state for this: it has no current plan, say, or is being planned.",
        ["412"] = "The scenario has changed since that revision.",
        ["413"] = "The body, or the number of files or scenarios, passes its limit.",
        [BadInput] = "Bad input. Each error has a file, a line, a cause and a cure.",
        ["428"] = "If-Match is missing.",
    };

    public static RouteHandlerBuilder ProducesFile(this RouteHandlerBuilder route) =>
        route.Produces<Stream>(StatusCodes.Status200OK, Bytes);

    public static RouteGroupBuilder ProducesFaults(this RouteGroupBuilder routes) =>
        routes.WithMetadata(new ProducesResponseTypeAttribute<Faults>(StatusCodes.Status422UnprocessableEntity, "application/json"));

    public static void Configure(OpenApiOptions options) => options.AddSchemaTransformer(ListWords).AddDocumentTransformer(Describe);

    /// <summary>The generator cannot see what <see cref="EnumWords"/> reads and writes.</summary>
    private static Task ListWords(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellation)
    {
        Type type = Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type;
        if (!type.IsEnum)
            return Task.CompletedTask;
        IEnumerable<object> values = Enum.GetValues(type).Cast<object>();
        schema.Type = JsonSchemaType.String;
        schema.Enum = [.. values.Select(value => JsonSerializer.SerializeToNode(value, type, context.JsonTypeInfo.Options)!)];
        if (type != context.JsonTypeInfo.Type)
        {
            schema.Type |= JsonSchemaType.Null;
            schema.Enum.Add(null!);
        }

        object[] attributes = context.JsonPropertyInfo?.AttributeProvider?.GetCustomAttributes(inherit: false) ?? [];
        schema.Description = attributes.OfType<DescriptionAttribute>().FirstOrDefault()?.Description;
        return Task.CompletedTask;
    }

    private static Task Describe(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellation)
    {
        document.Info = new OpenApiInfo
        {
            Title = "Lumehop workbench",
            Version = "1",
            Description = "A scenario is the files and options of 'lumehop plan', with its results. Make one, upload its files, start a "
                + "job, and ask its plan for quotes, cuts and exports. A change to it needs its 'revision' in the header If-Match.",
        };
        document.AddComponent(Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
        document.Paths["/api/scenarios/{id}/files/{name}"].Operations![HttpMethod.Put].RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { [Bytes] = new() },
        };
        foreach ((string path, IOpenApiPathItem item) in document.Paths)
        {
            foreach ((HttpMethod method, OpenApiOperation operation) in item.Operations!)
                Complete(operation, method, path);
        }

        return Task.CompletedTask;
    }

    private static void Complete(OpenApiOperation operation, HttpMethod method, string path)
    {
        OpenApiParameter[] parameters = [.. (operation.Parameters ?? []).OfType<OpenApiParameter>()];
        foreach (OpenApiParameter parameter in parameters)
        {
            parameter.Description ??= PurposeOf(parameter.Name, path);
            parameter.Required |= parameter.Name == ScenarioRoutes.IfMatch;
        }

        bool Applies(string status) => status switch
        {
            "400" or "413" => operation.RequestBody is not null,
            "404" or "409" => parameters.Length > 0 || method != HttpMethod.Get,
            "412" or "428" => Array.Exists(parameters, parameter => parameter.Name == ScenarioRoutes.IfMatch),
            _ => true,
        };

        IOpenApiResponse faults = operation.Responses![BadInput];
        foreach ((string status, string meaning) in Refusals.Where(refusal => Applies(refusal.Key)))
            operation.Responses[status] = new OpenApiResponse { Description = meaning, Content = faults.Content };
    }

    private static string PurposeOf(string? parameter, string path) => parameter switch
    {
        ScenarioRoutes.IfMatch => "The scenario's 'revision', as you last saw it.",
        "id" => path.StartsWith("/api/jobs", StringComparison.Ordinal) ? "The job's 'id'." : "The scenario's 'id'.",
        "other" => "The 'id' of the scenario to compare with.",
        _ => "The name of the file, with its extension.",
    };
}
