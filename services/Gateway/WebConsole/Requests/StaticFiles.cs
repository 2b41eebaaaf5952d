using System.Security.Cryptography;
using System.Text;
using Scoreline.Reporting.Charts;

namespace Scoreline.Gateway.WebConsole.Requests;

/// <summary>The console's embedded files. A hash of them all is in each address, so a browser may keep them for ever.</summary>
internal static class StaticFiles
{
    private static readonly Dictionary<string, (string Type, byte[] Bytes)> Files = new()
    {
        ["console.css"] =
            ("text/css; charset=utf-8", [.. Read("frame.css", "parts.css", "forms.css"), .. Encoding.UTF8.GetBytes(ChartSvg.Css)]),
        ["console.js"] = ("text/javascript; charset=utf-8", Read("console.js")),
        ["cutoff.js"] = ("text/javascript; charset=utf-8", Read("cutoff.js")),
        ["icon.svg"] = ("image/svg+xml", Read("icon.svg")),
        ["inter.woff2"] = ("font/woff2", Read("inter.woff2")),
        ["inter-license.txt"] = ("text/plain; charset=utf-8", Read("inter-license.txt")),
    };

    private static readonly string Version = Convert.ToHexStringLower(
        SHA256.HashData([.. Files.Values.SelectMany(file => file.Bytes)]))[..12];

    public static string Url(string name) => $"/assets/{Version}/{name}";

    public static void Map(IEndpointRouteBuilder routes) => routes.MapGet("/assets/{version}/{name}", Serve);

    private static IResult Serve(string version, string name, HttpResponse response)
    {
        if (!Files.TryGetValue(name, out var file))
        {
            return Results.NotFound();
        }

        // During a rolling upgrade, a page from one release may ask another for its files.
        response.Headers.CacheControl = version == Version ? "public, max-age=31536000, immutable" : "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        return Results.Bytes(file.Bytes, file.Type);
    }

    private static byte[] Read(params string[] names)
    {
        using var bytes = new MemoryStream();
        foreach (var name in names)
        {
            using var resource = typeof(StaticFiles).Assembly.GetManifestResourceStream($"assets/{name}")!;
            resource.CopyTo(bytes);
        }

        return bytes.ToArray();
    }
}
