using System.Net;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Scoreline.Client;
using Scoreline.Contracts;
using Scoreline.Gateway.WebConsole.Parts;
using Scoreline.Gateway.WebConsole.SignIn;
using Scoreline.Hosting.Http;

namespace Scoreline.Gateway.WebConsole.Requests;

/// <summary>Marks a route as the console's.</summary>
/// <param name="MaxBytes">The largest form, for a route that takes a file.</param>
internal sealed record ConsoleRoute(bool NeedsSignIn, long? MaxBytes = null);

/// <summary>What every console request goes through: protective headers, sign-in, the forgery check, and failures as pages.</summary>
internal sealed partial class ConsoleGate(
    RequestDelegate next, OwnApi api, Sessions sessions, Notices notices, IAntiforgery antiforgery, ILogger<ConsoleGate> logger)
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
        + "connect-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    // A bin editor's form has a field for each level.
    private const int MaxFields = 10_000;

    public Task InvokeAsync(HttpContext http)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<ConsoleRoute>() is { } route)
        {
            return ServeAsync(http, route, next);
        }

        return IsStrayBrowser(http)
            ? ServeAsync(http, new(NeedsSignIn: true), _ => throw new NotFoundException("There is no page at this address."))
            : next(http);
    }

    private static bool IsStrayBrowser(HttpContext http) => http.GetEndpoint() is null && HttpMethods.IsGet(http.Request.Method)
        && !http.Request.Path.StartsWithSegments("/api")
        && http.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    private static void Protect(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = "same-origin";
        headers.CacheControl = "no-cache, no-store";
        headers.Pragma = "no-cache";
    }

    private static Task AskToSignInAsync(Visit visit)
    {
        var request = visit.Http.Request;
        var back = HttpMethods.IsGet(request.Method) && request.Path != "/" ? request.Path + request.QueryString : null;
        return new GoTo(Links.With(SignInRoutes.Path, ("next", back))).ExecuteAsync(visit.Http);
    }

    // A renderer serves one page, and the failed page may have started this request's, so the error gets another.
    private static async Task ShowErrorAsync(HttpContext http, int status, string detail)
    {
        var scope = http.RequestServices.CreateAsyncScope();
        http.Response.RegisterForDisposeAsync(scope);
        http.RequestServices = scope.ServiceProvider;
        http.Response.Headers.Remove("blazor-enhanced-nav");
        await new RazorComponentResult<ErrorPage>(new { Status = status, Detail = detail }) { StatusCode = status }.ExecuteAsync(http);
    }

    [LoggerMessage(LogLevel.Error, "The console's {Route} failed")]
    private static partial void LogFault(ILogger logger, string? route, Exception error);

    private async Task ServeAsync(HttpContext http, ConsoleRoute route, RequestDelegate handle)
    {
        var visit = new Visit(http);
        http.Features.Set(visit);
        Protect(http.Response.Headers);
        try
        {
            if (route.NeedsSignIn && !await IdentifyAsync(visit))
            {
                await AskToSignInAsync(visit);
                return;
            }

            if (HttpMethods.IsPost(http.Request.Method))
            {
                await ReadFormAsync(http, route);
            }

            visit.FormToken = antiforgery.GetAndStoreTokens(http).RequestToken!;
            visit.Notice = HttpMethods.IsGet(http.Request.Method) && !visit.IsRefresh ? notices.Take(http) : null;
            await handle(http);
        }
        catch (Exception error) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = Describe(http, error);
            await (visit.IsScripted ? Problems.WriteAsync(http, status, detail) : ShowErrorAsync(http, status, detail));
        }
    }

    // The API is asked each time, so a revoked key or a withdrawn role takes effect at the next page.
    private async Task<bool> IdentifyAsync(Visit visit)
    {
        if (await sessions.CredentialAsync(visit.Http) is not { } credential)
        {
            return false;
        }

        try
        {
            var client = api.For(visit.Http, credential);
            visit.SignedIn(client, await client.WhoAmIAsync(visit.Http.RequestAborted));
            return true;
        }
        catch (ScorelineException error) when (error.Status == HttpStatusCode.Unauthorized)
        {
            await sessions.EndAsync(visit.Http);
            return false;
        }
    }

    private async Task ReadFormAsync(HttpContext http, ConsoleRoute route)
    {
        var limits = new FormOptions { ValueCountLimit = MaxFields };
        if (route.MaxBytes is { } maxBytes)
        {
            http.Request.AllowBytes(limits.MultipartBodyLengthLimit = maxBytes);
        }

        http.Features.Set<IFormFeature>(new FormFeature(http.Request, limits));
        try
        {
            await (http.Request.HasFormContentType
                ? http.Request.ReadFormAsync(http.RequestAborted)
                : throw new InputException("Send a form."));
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"The form cannot be read. {error.Message}", error);
        }

        if (!await antiforgery.IsRequestValidAsync(http))
        {
            throw new InputException("This form is out of date, or did not come from the console. Reload the page and try again.");
        }
    }

    private (int Status, string Detail) Describe(HttpContext http, Exception error)
    {
        if (error is ScorelineException refusal)
        {
            return refusal.Status is { } status ? ((int)status, refusal.Message) : (503, "The platform did not answer. Try again.");
        }

        if (Problems.RefusalOf(error) is { } known)
        {
            return known;
        }

        LogFault(logger, http.GetEndpoint()?.DisplayName, error);
        return (500, "The console could not do this. The gateway's log has the cause.");
    }
}
