using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Holdfast.Results;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace Holdfast.Gateway.Http;

/// <summary>Generates the OpenAPI document from the routes, and the types that they return.</summary>
internal static class ApiDocument
{
    private const string Scheme = "token";

    /// <summary>Routes take these as text, so that they can say what is wrong with one.</summary>
    private static readonly Dictionary<string, (JsonSchemaType Type, string About)> QueryKeys = new()
    {
        ["id"] = (JsonSchemaType.String, "A UUID for the run, which makes a retry harmless."),
        ["workers"] = (JsonSchemaType.Integer, "The most workers that the run may use."),
        ["validate"] = (JsonSchemaType.Boolean, "Wait up to 45 s for the input to be read. If it is bad, answer 422."),
        ["verdict"] = (JsonSchemaType.Boolean, "False to leave out the verdict."),
        ["from"] = (JsonSchemaType.Integer, "In bytes."),
    };

    public static void AddApiDocument(this IServiceCollection services) => services
        .ConfigureHttpJsonOptions(json => json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict)
        .AddOpenApi(options =>
        {
            options.CreateSchemaReferenceId = type =>
                OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("View", "").Replace("Details", "");
            options.AddDocumentTransformer(DescribeDocument)
                .AddOperationTransformer(DescribeOperation)
                .AddSchemaTransformer(ListStatuses);
        });

    public static void MapApiDocument(this IEndpointRouteBuilder api) =>
        api.MapGet("/openapi.json", Generate).Describe<object>("getOpenApi", "Get this document.");

    /// <summary>For a route that answers 200 with JSON.</summary>
    /// <param name="problems">The statuses with which it may refuse, besides 401.</param>
    public static RouteHandlerBuilder Describe<T>(
        this RouteHandlerBuilder route,
        string name,
        string summary,
        params int[] problems) => route.Produces<T>().Describe(name, summary, problems);

    public static RouteHandlerBuilder Describe(
        this RouteHandlerBuilder route,
        string name,
        string summary,
        params int[] problems) =>
        problems.Aggregate(route, (each, status) => each.ProducesProblem(status)).WithName(name).WithSummary(summary);

    public static RouteHandlerBuilder ProducesFile(this RouteHandlerBuilder route, string type, int status = 200) =>
        route.Produces<Stream>(status, type);

    private static async Task<IResult> Generate([FromKeyedServices("v1")] IOpenApiDocumentProvider provider)
    {
        var document = await provider.GetOpenApiDocumentAsync();
        var json = await document.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1);
        return TypedResults.Text(json, "application/json");
    }

    private static Task DescribeDocument(OpenApiDocument document, object context, CancellationToken cancel)
    {
        document.Info = new() { Title = "Holdfast", Version = "1", Description = "Runs simulations on a cluster." };
        document.AddComponent(Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
        return Task.CompletedTask;
    }

    private static async Task DescribeOperation(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancel)
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        operation.Security = metadata.OfType<IAllowAnonymous>().Any() ? [] : null;
        foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
        {
            if (parameter.In == ParameterLocation.Query)
            {
                parameter.Schema = new OpenApiSchema { Type = QueryKeys[parameter.Name!].Type };
                parameter.Description = QueryKeys[parameter.Name!].About;
            }
            else if (parameter.Name == "id")
            {
                parameter.Description = "A run's UUID. To read the Nth arm of a sweep, add .N to it.";
            }
        }

        // Declaring the form on the route would make the router refuse other types, and with a poorer message.
        if (operation.OperationId == "submitRun")
        {
            var form = await context.GetOrCreateSchemaAsync(typeof(Submission), cancellationToken: cancel);
            Dictionary<string, OpenApiMediaType> content = new() { ["multipart/form-data"] = new() { Schema = form } };
            operation.RequestBody = new OpenApiRequestBody { Required = true, Content = content };
        }
    }

    private static Task ListStatuses(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken _)
    {
        if (context.JsonPropertyInfo is { Name: "status" } key && key.DeclaringType == typeof(SummaryView))
        {
            schema.Enum = [.. Enum.GetNames<RunStatus>().Select(name => (JsonNode)name.ToLowerInvariant())];
        }

        return Task.CompletedTask;
    }
}

/// <summary>The parts of an upload.</summary>
/// <param name="Scenario">The scenario's file.</param>
/// <param name="Population">A file that takes the place of the scenario's population.</param>
/// <param name="File">Any other files that the scenario names.</param>
/// <param name="Set">Changes, each as KEY=VALUE.</param>
/// <param name="Sweep">Makes the run a sweep. A JSON object with vary, arms, baseline, by, greatest and name.</param>
/// <param name="Command">What the user typed, for the summary. It is never run.</param>
public sealed record Submission(
    Stream Scenario,
    Stream? Population = null,
    Stream[]? File = null,
    string[]? Set = null,
    string? Sweep = null,
    string? Command = null);
