using System.Text.Json;
using FlowShop;
using Microsoft.AspNetCore.Diagnostics;

namespace PlanningHost;

/// <summary>Answers FlowShop's exceptions, and bodies that cannot be read, with HTTP problem details.</summary>
internal sealed class ProblemDetailsHandler : IExceptionHandler
{
    private const string RetryAfterSeconds = "5";

    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext,
        Exception exception,
        CancellationToken cancellationToken
    )
    {
        var problem = exception switch
        {
            FlowShopException flowShopError => ToProblem(flowShopError),
            BadHttpRequestException badRequest => ToProblem(badRequest),
            _ => null,
        };
        if (problem is null)
        {
            return false;
        }

        if (exception is BusyException)
        {
            httpContext.Response.Headers.RetryAfter = RetryAfterSeconds;
        }

        await problem.ExecuteAsync(httpContext);
        return true;
    }

    private static IResult ToProblem(FlowShopException error)
    {
        var statusCode = error switch
        {
            InputException => StatusCodes.Status400BadRequest,
            BusyException => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };

        var diagnostic = error.Diagnostic;
        return Results.Problem(
            title: diagnostic.Descriptor.Title,
            detail: diagnostic.Message,
            statusCode: statusCode,
            extensions: new Dictionary<string, object?>
            {
                ["id"] = diagnostic.Id,
                ["job"] = diagnostic.Location?.Job,
                ["machine"] = diagnostic.Location?.Machine,
            }
        );
    }

    private static IResult ToProblem(BadHttpRequestException error)
    {
        if (error.StatusCode != StatusCodes.Status400BadRequest)
        {
            return Results.Problem(detail: error.Message, statusCode: error.StatusCode);
        }

        // The framework's message for a wrong body names this program's types, which mean nothing to a client.
        var jsonError = error.InnerException as JsonException;
        var path = jsonError?.Path ?? "$";
        var detail =
            $"The body is wrong at {path}. "
            + "Send a JSON object with 'machines' and 'jobs', and if you like 'objective', 'solver' and 'seconds'. "
            + "A job has 'name', 'times' and perhaps 'weight'.";
        return Results.Problem(detail: detail, statusCode: error.StatusCode);
    }
}
