using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FlowShop.Tests;

/// <summary>
/// FlowShop inside a .NET generic host. These hosts have no plugins.json and no plugin folders, so their plugins are
/// the ones that this project references.
/// </summary>
public class GenericHostTests
{
    /// <summary>The makespan of NEH on Taillard's first instance.</summary>
    private const int NehMakespan = 1286;

    private static readonly Instance Shop = Instances.Taillard(51);
    private static readonly SolveRequest Endless = new() { Solver = "iterated-greedy", Iterations = long.MaxValue };

    [Test]
    public async Task ReferencedPlugins_WorkAndTakeTheProgramsConfiguration()
    {
        using var host = await StartWithSettingsAsync(("FlowShop:Defaults:Solver", "neh"));
        var engine = EngineOf(host);

        var result = await engine.SolveAsync(Instances.Taillard(1));

        Assert.That(result.Solver, Is.EqualTo("neh"));
        Assert.That(result.Value, Is.EqualTo(NehMakespan));

        var pluginFolders = engine.Plugins.Select(plugin => Path.GetDirectoryName(plugin.Source));
        Assert.That(pluginFolders, Has.All.EqualTo(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory)));
    }

    [Test]
    public async Task AWrongConfiguration_StopsTheStart()
    {
        var misspelt = ("FlowShop:Defaults:Solver", "nhe");

        var error = await Assert.ThrowsAsync<InputException>(() => StartWithSettingsAsync(misspelt));

        Assert.That(error.Message, Does.Contain("Did you mean 'neh'?"));
    }

    [Test]
    public async Task AnOwnPlugin_GetsAScopeForEachCall()
    {
        var servicesSeen = new ConcurrentBag<ScopedService>();
        using var host = await StartAsync(builder =>
        {
            builder.Services.AddScoped<ScopedService>();
            builder.Services.AddSingleton(servicesSeen);
            builder.Services.AddFlowShop().AddPlugin<SolverWithServices>();
        });
        var engine = EngineOf(host);
        var request = new SolveRequest { Solver = "needs-services" };

        await Task.WhenAll(engine.SolveAsync(Shop, request), engine.SolveAsync(Shop, request));

        var distinctServices = servicesSeen.Distinct().ToList();
        Assert.That(distinctServices, Has.Count.EqualTo(2));
        Assert.That(distinctServices.Select(service => service.IsDisposed), Has.All.True);
    }

    [Test]
    public async Task Solves_AreBoundedQueuedAndThenRefused()
    {
        using var host = await StartWithSettingsAsync(
            ("FlowShop:Limits:Running", "1"),
            ("FlowShop:Limits:Waiting", "2")
        );
        var engine = EngineOf(host);

        // One solve runs and two wait, so a fourth is refused.
        var running = engine.Start(Shop, Endless);
        var withdrawn = engine.Start(Shop, Endless);
        var waiting = engine.Start(Instances.Taillard(1), new SolveRequest { Solver = "neh" });
        var refusal = Assert.Throws<BusyException>(() => engine.Start(Shop));
        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS0007"));

        // A waiting solve that is stopped ends at once, and lets no other start.
        withdrawn.Stop();
        Assert.That(withdrawn.Completion.IsCompleted, "It needs no thread.");
        var withdrawnResult = await withdrawn.Completion;
        Assert.That(withdrawnResult.Ending, Is.EqualTo(Ending.Stopped));
        Assert.That(withdrawnResult.FoundBy, Is.Null);
        Assert.That(waiting.HasStarted, Is.False);

        // The other gets its turn when the running one ends.
        running.Stop();
        var waitingResult = await waiting.Completion;
        Assert.That(waitingResult.Value, Is.EqualTo(NehMakespan));
    }

    [Test]
    public async Task Shutdown_EndsRunningSolvesWithTheirBestAndRefusesTheOthers()
    {
        using var host = await StartWithSettingsAsync(("FlowShop:Limits:Running", "1"));
        var engine = EngineOf(host);
        var running = engine.Start(Shop, Endless);
        var waiting = engine.Start(Shop, Endless);
        await running.Improvements().FirstAsync();

        await host.StopAsync();

        Assert.That(running.Completion.IsCompletedSuccessfully);
        var result = await running.Completion;
        Assert.That(result.FoundBy, Is.Not.Null);
        await Assert.ThrowsAsync<BusyException>(() => waiting.Completion);
        Assert.Throws<BusyException>(() => engine.Start(Shop));
    }

    [Test]
    public async Task ASolve_IsLoggedTracedAndMeasured()
    {
        var log = new RecordingLogger();
        var spans = new ConcurrentQueue<Activity>();
        var measurements = new ConcurrentQueue<string>();
        using var host = await StartAsync(builder => builder.Services.AddLogging(logging => logging.AddProvider(log)));
        using var outerActivity = new Activity("request").Start();
        using var tracing = RecordSpans(spans);
        using var metering = RecordMeasurements(host, measurements);

        await EngineOf(host).SolveAsync(Instances.Taillard(1), new SolveRequest { Iterations = 1 });
        metering.RecordObservableInstruments();

        Assert.That(log.Lines, Has.One.StartsWith("Solver auto on ta001 reached"));

        // The listener also hears the solves of other tests. Each span is shown as its caller, then its own solver.
        var ownSpans = spans.Where(span => span.TraceId == outerActivity.TraceId);
        var calls = ownSpans.Select(span => $"{SolverOf(span.Parent)}>{SolverOf(span)}");
        Assert.That(calls, Is.EqualTo(["auto>neh", "auto>beam", ">auto"]));

        string[] expected = ["flowshop.solve.duration auto", "flowshop.solves.running 0", "flowshop.solves.waiting 0"];
        Assert.That(measurements, Is.EquivalentTo(expected));
    }

    private static FlowShopEngine EngineOf(IHost host) => host.Services.GetRequiredService<FlowShopEngine>();

    private static object SolverOf(Activity span) => span.GetTagItem("flowshop.solver");

    private static Task<IHost> StartWithSettingsAsync(params (string Key, string Value)[] settings) =>
        StartAsync(builder => builder.Configuration.AddInMemoryCollection(settings.ToDictionary()));

    private static async Task<IHost> StartAsync(Action<HostApplicationBuilder> configure)
    {
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        var strictChecks = new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true };
        builder.ConfigureContainer(new DefaultServiceProviderFactory(strictChecks));
        builder.Services.AddFlowShop();
        configure(builder);

        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    private static ActivityListener RecordSpans(ConcurrentQueue<Activity> spans)
    {
        var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "FlowShop",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(listener);
        return listener;
    }

    /// <summary>Records this host's instruments by name: a duration with its first tag, and a count as it is.</summary>
    private static MeterListener RecordMeasurements(IHost host, ConcurrentQueue<string> measurements)
    {
        var meterFactory = host.Services.GetRequiredService<IMeterFactory>();
        var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == meterFactory)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>(
            (instrument, _, tags, _) => measurements.Enqueue($"{instrument.Name} {tags[0].Value}")
        );
        listener.SetMeasurementEventCallback<int>(
            (instrument, count, _, _) => measurements.Enqueue($"{instrument.Name} {count}")
        );
        listener.Start();
        return listener;
    }

    private sealed class ScopedService : IDisposable
    {
        public bool IsDisposed { get; private set; }

        public void Dispose() => IsDisposed = true;
    }

    [ExportSolver("needs-services", "Takes a scoped service.")]
    private sealed class SolverWithServices(ScopedService service, ConcurrentBag<ScopedService> servicesSeen) : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            servicesSeen.Add(service);
            return new Solution(Schedule.InListedOrder(context.Instance));
        }
    }

    private sealed class RecordingLogger : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Lines { get; } = new();

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => Lines.Enqueue(formatter(state, exception));

        public void Dispose() { }
    }
}
