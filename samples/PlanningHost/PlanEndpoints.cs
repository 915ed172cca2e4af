using System.Buffers;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using FlowShop;
using FlowShop.Hosting;

namespace PlanningHost;

internal static class PlanEndpoints
{
    public static void MapPlans(this WebApplication app)
    {
        app.MapPost("/plans", (PlanRequest request, FlowShopEngine engine, PlanStore store) =>
        {
            var id = store.Add(engine.Start(request.ToInstance(), request.ToSolveRequest()));
            return Results.Accepted($"/plans/{id}", new { id });
        });

        app.MapGet("/plans/{id:guid}", async (Guid id, PlanStore store) => store.Find(id) switch
            {
                null => Results.NotFound(),
                { Completion.IsCompleted: true } solve => ToJson(await solve.Completion),
                var solve => Results.Accepted(
                    $"/plans/{id}",
                    new { state = solve.HasStarted ? "running" : "waiting", best = solve.Best?.Value }
                ),
            });

        app.MapGet("/plans/{id:guid}/progress", (Guid id, PlanStore store, CancellationToken aborted) =>
            store.Find(id) is { } solve ? TypedResults.ServerSentEvents(Progress(solve, aborted)) : Results.NotFound()
        );

        // Stopping keeps the best plan so far, and answers with it.
        app.MapDelete("/plans/{id:guid}", async (Guid id, PlanStore store) =>
        {
            var solve = store.Find(id);
            solve?.Stop();
            return solve is null ? Results.NotFound() : ToJson(await solve.Completion);
        });
    }

    private static async IAsyncEnumerable<SseItem<object>> Progress(
        SolveHandle solve,
        [EnumeratorCancellation] CancellationToken aborted
    )
    {
        await foreach (var improvement in solve.Improvements(aborted))
        {
            yield return new(new { improvement.Value, improvement.LowerBound }, "improved");
        }

        yield return new(new { }, "done");
    }

    private static IResult ToJson(SolveResult result)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            result.WriteTo(json);
        }

        return Results.Bytes(buffer.WrittenMemory, "application/json");
    }
}
