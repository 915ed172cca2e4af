using Microsoft.Extensions.Hosting;

namespace FlowShop.Hosting;

/// <summary>Ties the engine to the Generic Host. Creating the engine checks the configuration, so a wrong one stops the program at its start.</summary>
internal sealed class FlowShopLifetime(FlowShopEngine engine) : IHostedLifecycleService
{
    // Before the program's own services stop, since they may be waiting for a solve.
    public Task StoppingAsync(CancellationToken cancellationToken) => engine.CloseAsync().WaitAsync(cancellationToken);

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
