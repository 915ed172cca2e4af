using System.Buffers;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using FlowShop;
using FlowShop.Hosting;

namespace PlanningHost;

/// <summary>The service's HTTP routes.</summary>
internal static class PlanEndpoints
{
    public static void MapPlans(this WebApplication app)
    {
        app.MapPost("/plans", StartSolving);
        app.MapGet("/plans/{id:guid}", GetPlanAsync);
        app.MapGet("/plans/{id:guid}/progress", FollowProgress);
        app.MapDelete("/plans/{id:guid}", StopSolvingAsync);
    }

    /// <summary>Starts a solve, and answers at once with the address at which its plan will be.</summary>
    private static IResult StartSolving(PlanRequest request, FlowShopEngine engine, PlanStore store)
    {
        var solve = engine.Start(request.ToInstance(), request.ToSolveRequest());
        var id = store.Add(solve);
        return Results.Accepted($"/plans/{id}", new { id });
    }

    /// <summary>Answers with the plan if the solve has ended, and otherwise with how far it has got.</summary>
    private static async Task<IResult> GetPlanAsync(Guid id, PlanStore store)
    {
        var solve = store.Find(id);
        if (solve is null)
        {
            return Results.NotFound();
        }

        if (solve.Completion.IsCompleted)
        {
            return ToJson(await solve.Completion);
        }

        var state = solve.HasStarted ? "running" : "waiting";
        return Results.Accepted($"/plans/{id}", new { state, best = solve.Best?.Value });
    }

    /// <summary>Sends an event for each improvement, and a last one when the solve ends.</summary>
    private static IResult FollowProgress(Guid id, PlanStore store, CancellationToken requestAborted)
    {
        var solve = store.Find(id);
        if (solve is null)
        {
            return Results.NotFound();
        }

        return TypedResults.ServerSentEvents(ProgressEvents(solve, requestAborted));
    }

    /// <summary>Stops the solve, and answers with the best plan that it has found.</summary>
    private static async Task<IResult> StopSolvingAsync(Guid id, PlanStore store)
    {
        var solve = store.Find(id);
        if (solve is null)
        {
            return Results.NotFound();
        }

        solve.Stop();
        return ToJson(await solve.Completion);
    }

    private static async IAsyncEnumerable<SseItem<object>> ProgressEvents(
        SolveHandle solve,
        [EnumeratorCancellation] CancellationToken requestAborted
    )
    {
        await foreach (var improvement in solve.Improvements(requestAborted))
        {
            var data = new { improvement.Value, improvement.LowerBound };
            yield return new SseItem<object>(data, eventType: "improved");
        }

        yield return new SseItem<object>(data: new { }, eventType: "done");
    }

    /// <summary>
    /// Answers with FlowShop's own JSON for a result. Its status says whether it keeps the constraints.
    /// </summary>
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
