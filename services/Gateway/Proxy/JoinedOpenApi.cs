using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Scoreline.Hosting.Http;

namespace Scoreline.Gateway.Proxy;

/// <summary>One OpenAPI document for a cluster: the gateway's own, with each service's paths and schemas added.</summary>
internal static class JoinedOpenApi
{
    private static readonly HttpClient Http =
        new(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(2) }) { Timeout = TimeSpan.FromSeconds(20) };

    public static async Task<JsonNode> ReadAsync(HttpContext context, IEnumerable<string[]> services)
    {
        var own = await context.RequestServices.GetRequiredKeyedService<IOpenApiDocumentProvider>("v1")
            .GetOpenApiDocumentAsync(context.RequestAborted);
        var joined = JsonNode.Parse(await own.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1, context.RequestAborted))!.AsObject();
        joined.Remove("tags");
        foreach (var document in await Task.WhenAll(services.Select(addresses => FetchAsync(addresses, context.RequestAborted))))
        {
            Copy(document["paths"], joined["paths"]);
            Copy(document["components"]?["schemas"], joined["components"]?["schemas"]);
        }

        return joined;
    }

    private static void Copy(JsonNode? from, JsonNode? to)
    {
        foreach (var (name, value) in from?.AsObject() ?? [])
        {
            to![name] = value?.DeepClone();
        }
    }

    private static async Task<JsonNode> FetchAsync(string[] addresses, CancellationToken cancellation)
    {
        foreach (var address in addresses)
        {
            try
            {
                return (await Http.GetFromJsonAsync<JsonNode>($"{address.TrimEnd('/')}/openapi/v1.json", cancellation))!;
            }
            catch (HttpRequestException)
            {
                // Another instance may be up.
            }
        }

        throw new UnavailableException("A service did not give its part of the document. Try again.");
    }
}
