using System.Text.Json;
using FlowShop;
using Microsoft.AspNetCore.Diagnostics;

namespace PlanningHost;

/// <summary>Answers FlowShop's exceptions, and bodies that cannot be read, with problem details.</summary>
internal sealed class Problems : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(
        HttpContext httpContext,
        Exception exception,
        CancellationToken cancellationToken
    )
    {
        var problem = exception switch
        {
            FlowShopException { Diagnostic: var fault } => Results.Problem(
                title: fault.Descriptor.Title,
                detail: fault.Message,
                statusCode: exception switch
                {
                    InputException => 400,
                    BusyException => 503,
                    _ => 500,
                },
                extensions: new Dictionary<string, object?>
                {
                    ["id"] = fault.Id,
                    ["job"] = fault.Location?.Job,
                    ["machine"] = fault.Location?.Machine,
                }
            ),
            BadHttpRequestException bad => Results.Problem(detail: Describe(bad), statusCode: bad.StatusCode),
            _ => null,
        };
        if (exception is BusyException)
        {
            httpContext.Response.Headers.RetryAfter = "5";
        }

        await (problem?.ExecuteAsync(httpContext) ?? Task.CompletedTask);
        return problem is not null;
    }

    // The framework's own messages speak of this program's types.
    private static string Describe(BadHttpRequestException bad) =>
        bad.StatusCode != StatusCodes.Status400BadRequest
            ? bad.Message
            : $"The body is wrong at {(bad.InnerException as JsonException)?.Path ?? "$"}. Send a JSON object with 'machines' and 'jobs', and if you like 'objective', 'solver' and 'seconds'. "
                + "A job has 'name', 'times' and perhaps 'weight'.";
}
