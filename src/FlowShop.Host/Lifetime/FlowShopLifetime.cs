using Microsoft.Extensions.Hosting;

namespace FlowShop.Hosting;

/// <summary>Ties the engine to the start and the end of the Generic Host.</summary>
/// <remarks>
/// The host creates this service as it starts, and with it the engine. So a wrong configuration stops the program at
/// its start, and not at its first solve.
/// </remarks>
internal sealed class FlowShopLifetime(FlowShopEngine engine) : IHostedLifecycleService
{
    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Stops the solves before the program's own services stop, since those may be waiting for one.</summary>
    public Task StoppingAsync(CancellationToken cancellationToken) => engine.CloseAsync().WaitAsync(cancellationToken);

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
