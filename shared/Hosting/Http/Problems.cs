using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Hosting.Storage;

namespace Scoreline.Hosting.Http;

/// <summary>Turns failures into RFC 9457 problem details.</summary>
public static partial class Problems
{
    /// <summary>The status and message for a failure that is the sender's to mend, or null for any other.</summary>
    public static (int Status, string Detail)? RefusalOf(Exception error) => error switch
    {
        InputException => (StatusCodes.Status400BadRequest, error.Message),
        ForbiddenException => (StatusCodes.Status403Forbidden, error.Message),
        NotFoundException => (StatusCodes.Status404NotFound, error.Message),
        ConflictException => (StatusCodes.Status409Conflict, error.Message),
        BadHttpRequestException { InnerException: JsonException json } =>
            (StatusCodes.Status400BadRequest, StrictJson.Describe(json, "The body")),
        BadHttpRequestException request => (request.StatusCode, request.Message),
        _ => null,
    };

    public static Task WriteAsync(HttpContext context, int status, string detail)
    {
        if (status == StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "1";
        }

        return TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);
    }

    internal static async Task CatchAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 or 415 })
            {
                var detail = context.Response.StatusCode == StatusCodes.Status415UnsupportedMediaType
                    ? "Send the body as application/json."
                    : $"There is no route for {context.Request.Method} at this path. See /openapi/v1.json.";
                await WriteAsync(context, context.Response.StatusCode, detail);
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            context.Abort();
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            var (status, detail) = RefusalOf(error) ?? Fault(context, error);
            await WriteAsync(context, status, detail);
        }
    }

    private static (int Status, string Detail) Fault(HttpContext context, Exception error)
    {
        if (error.IsOutage())
        {
            return (StatusCodes.Status503ServiceUnavailable, error is UnavailableException
                ? error.Message
                : "The store cannot be used just now. Try again.");
        }

        var logger = context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(Problems));
        LogFault(logger, context.GetEndpoint()?.DisplayName, error);
        return (StatusCodes.Status500InternalServerError, "The request failed. The service's log has the cause.");
    }

    [LoggerMessage(LogLevel.Error, "{Route} failed")]
    private static partial void LogFault(ILogger logger, string? route, Exception error);
}
