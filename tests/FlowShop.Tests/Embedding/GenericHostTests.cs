using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FlowShop.Tests;

/// <summary>These hosts have no plugins.json and no folders: the plugins are this project's references.</summary>
public class GenericHostTests
{
    private static readonly Instance Shop = Instances.Taillard(51);
    private static readonly SolveRequest Endless = new() { Solver = "iterated-greedy", Iterations = long.MaxValue };

    [Test]
    public async Task ReferencedPlugins_WorkAndTakeTheProgramsConfiguration()
    {
        using var host = await StartAsync(null, ("FlowShop:Defaults:Solver", "neh"));
        Assert.That(await EngineOf(host).SolveAsync(Instances.Taillard(1)) is { Solver: "neh", Value: 1286 });
        Assert.That(
            EngineOf(host).Plugins.Select(plugin => Path.GetDirectoryName(plugin.Source)),
            Has.All.EqualTo(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory))
        );
    }

    [Test]
    public async Task AWrongConfiguration_StopsTheStart()
    {
        var error = await Assert.ThrowsAsync<InputException>(() =>
            StartAsync(null, ("FlowShop:Defaults:Solver", "nhe"))
        );
        Assert.That(error.Message, Does.Contain("Did you mean 'neh'?"));
    }

    [Test]
    public async Task AnOwnPlugin_GetsAScopeForEachCall()
    {
        var scopes = new ConcurrentBag<Scoped>();
        using var host = await StartAsync(services =>
            services.AddScoped<Scoped>().AddSingleton(scopes).AddFlowShop().AddPlugin<NeedsServices>()
        );
        await Task.WhenAll(
            Enumerable.Range(0, 2).Select(_ => EngineOf(host).SolveAsync(Shop, new() { Solver = "needs-services" }))
        );
        Assert.That(scopes.Distinct().Select(scope => scope.IsDisposed), Is.EqualTo(new[] { true, true }));
    }

    [Test]
    public async Task Solves_AreBoundedQueuedAndThenRefused()
    {
        using var host = await StartAsync(null, ("FlowShop:Limits:Running", "1"), ("FlowShop:Limits:Waiting", "2"));
        var engine = EngineOf(host);
        var (running, withdrawn, waiting) = (
            engine.Start(Shop, Endless),
            engine.Start(Shop, Endless),
            engine.Start(Instances.Taillard(1), new() { Solver = "neh" })
        );
        Assert.That(Assert.Throws<BusyException>(() => engine.Start(Shop)).Diagnostic.Id, Is.EqualTo("FS0007"));

        withdrawn.Stop();
        Assert.That(withdrawn.Completion.IsCompleted, "It needs no thread.");
        Assert.That(await withdrawn.Completion is { Ending: Ending.Stopped, FoundBy: null });
        Assert.That(waiting.HasStarted, Is.False);
        running.Stop();
        Assert.That((await waiting.Completion).Value, Is.EqualTo(1286));
    }

    [Test]
    public async Task Shutdown_EndsRunningSolvesWithTheirBestAndRefusesTheOthers()
    {
        using var host = await StartAsync(null, ("FlowShop:Limits:Running", "1"));
        var (running, waiting) = (EngineOf(host).Start(Shop, Endless), EngineOf(host).Start(Shop, Endless));
        await running.Improvements().FirstAsync();
        await host.StopAsync();
        Assert.That(running.Completion.IsCompletedSuccessfully);
        await Assert.ThrowsAsync<BusyException>(() => waiting.Completion);
        Assert.That((await running.Completion).FoundBy, Is.Not.Null);
        Assert.Throws<BusyException>(() => EngineOf(host).Start(Shop));
    }

    [Test]
    public async Task ASolve_IsLoggedTracedAndMeasured()
    {
        var (lines, spans, measured) = (new Lines(), new ConcurrentQueue<Activity>(), new ConcurrentQueue<string>());
        using var host = await StartAsync(services => services.AddLogging(logging => logging.AddProvider(lines)));
        using var request = new Activity("request").Start();
        using var tracing = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "FlowShop",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(tracing);
        using var metering = new MeterListener();
        metering.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Scope == host.Services.GetRequiredService<IMeterFactory>())
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        metering.SetMeasurementEventCallback<double>(
            (instrument, _, tags, _) => measured.Enqueue($"{instrument.Name} {tags[0].Value}")
        );
        metering.SetMeasurementEventCallback<int>(
            (instrument, count, _, _) => measured.Enqueue($"{instrument.Name} {count}")
        );
        metering.Start();

        await EngineOf(host).SolveAsync(Instances.Taillard(1), new() { Iterations = 1 });
        metering.RecordObservableInstruments();
        Assert.That(lines, Has.One.StartsWith("Solver auto on ta001 reached"));
        Assert.That(
            spans
                .Where(span => span.TraceId == request.TraceId)
                .Select(span => $"{span.Parent.GetTagItem("flowshop.solver")}>{span.GetTagItem("flowshop.solver")}"),
            Is.EqualTo(new[] { "auto>neh", "auto>beam", ">auto" })
        );
        Assert.That(
            measured,
            Is.EquivalentTo(
                new[] { "flowshop.solve.duration auto", "flowshop.solves.running 0", "flowshop.solves.waiting 0" }
            )
        );
    }

    private static FlowShopEngine EngineOf(IHost host) => host.Services.GetRequiredService<FlowShopEngine>();

    private static async Task<IHost> StartAsync(
        Action<IServiceCollection> configure,
        params (string Key, string Value)[] settings
    )
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.ConfigureContainer(
            new DefaultServiceProviderFactory(
                new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true }
            )
        );
        builder.Configuration.AddInMemoryCollection(settings.ToDictionary());
        builder.Services.AddFlowShop();
        configure?.Invoke(builder.Services);
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    private sealed class Scoped : IDisposable
    {
        public bool IsDisposed { get; private set; }

        public void Dispose() => IsDisposed = true;
    }

    [ExportSolver("needs-services", "Takes a scoped service.")]
    private sealed class NeedsServices(Scoped scoped, ConcurrentBag<Scoped> seen) : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            seen.Add(scoped);
            return new(Schedule.InListedOrder(context.Instance));
        }
    }

    private sealed class Lines : ConcurrentQueue<string>, ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => Enqueue(formatter(state, exception));

        public void Dispose() { }
    }
}
