using System.Reflection;
using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;
using NUnit.Framework;

namespace FlowShop.Testing;

/// <summary>The checks that every plugin must pass. Inherit the fixture of its role, such as <see cref="SolverConformance{TPlugin}"/>.</summary>
public abstract class PluginConformance
{
    private readonly PluginRole _role;
    private readonly Probe.Tickets _tickets = new();
    private readonly Lazy<ServiceProvider> _services;

    /// <summary>For the fixtures of the roles.</summary>
    protected PluginConformance(Type plugin, PluginRole role)
    {
        (PluginType, _role) = (plugin, role);
        _services = new(() =>
        {
            var builder = new ServiceCollection()
                .AddSingleton(_tickets)
                .AddFlowShop()
                .AddPlugin<Probe>()
                .AddPlugin(plugin);
            Configure(builder.AddSettings(("limits:running", "64")));
            return builder.Services.BuildServiceProvider();
        });
    }

    /// <summary>The budget of each run. Raise it if the plugin does nothing of interest in so few.</summary>
    protected virtual long Iterations => 30;

    /// <summary>How long the plugin may take to return once cancelled. It is far above the host's 0.3 s, so that a busy machine passes.</summary>
    protected virtual TimeSpan Patience => TimeSpan.FromSeconds(10);

    /// <summary>How long one check may take on one shop before it fails.</summary>
    protected virtual TimeSpan TimeLimit => TimeSpan.FromMinutes(1);

    private protected Type PluginType { get; }

    private protected FlowShopEngine Engine => _services.Value.GetRequiredService<FlowShopEngine>();

    private protected string Id =>
        PluginType.GetCustomAttributes<ExportPluginAttribute>().First(export => export.Role == _role).Id;

    /// <summary>Shops on which a false claim of this role would show.</summary>
    private protected virtual IEnumerable<Instance> ClaimShops => TestShops.Small;

    private IReadOnlyList<Objective> Objectives =>
        Engine.Plugins.FirstOrDefault(IsUnderTest)?.Objectives is [_, ..] declared ? declared
        : _role is PluginRole.Analyzer or PluginRole.Exporter ? Enum.GetValues<Objective>()
        : [Objective.Makespan];

    /// <summary>The host accepts what the class declares, and no other plugin has its id.</summary>
    [Test]
    public Task Declaration_IsAccepted() => CheckAsync("at start", () =>
        {
            ConformanceException.Require(
                Engine.Plugins.Any(IsUnderTest),
                $"It was not loaded as a {Identifier.Of(_role)}. {string.Join(' ', Engine.Diagnostics)}"
            );
            return Task.CompletedTask;
        });

    /// <summary>Its answers on ordinary shops pass the host's verification.</summary>
    [Test]
    public Task Answers_AreValid() => ForEachAsync([.. TestShops.Small, Instances.Taillard(11)], ExerciseAsync);

    /// <summary>It takes one job, one machine, zeros, ties, decimals and huge times.</summary>
    [Test]
    public Task AwkwardShops_AreHandled() =>
        ForEachAsync(TestShops.Awkward, trial => ExerciseAsync(trial with { ChecksClaims = true }));

    /// <summary>Any bound, guarantee or status that it claims is true.</summary>
    [Test]
    public Task Claims_Hold() => ForEachAsync(ClaimShops, trial => ExerciseAsync(trial with { ChecksClaims = true }));

    /// <summary>Its answers and claims hold under each shop rule that it declares, alone, in pairs and all together.</summary>
    [Test]
    public Task DeclaredRules_AreKept()
    {
        var declared = Engine.Plugins.FirstOrDefault(IsUnderTest)?.Rules ?? ShopRules.None;

        // Only solvers and bounds see a shop apart from its frozen jobs.
        var rules = Enum.GetValues<ShopRules>()
            .Where(rule =>
                rule > 0
                && declared.HasFlag(rule)
                && (rule != ShopRules.FrozenJobs || _role is PluginRole.Solver or PluginRole.Bound)
            )
            .ToList();
        var sets = rules
            .SelectMany(first => rules.Select(second => first | second))
            .Append(rules.Aggregate(ShopRules.None, (all, rule) => all | rule))
            .Distinct();
        Instance[] shops = [.. TestShops.Small, .. TestShops.Awkward];
        return ForEachAsync(
            sets.SelectMany(
                (set, index) =>
                    Enumerable.Range(3 * index, 3).Select(number => TestShops.Under(set, shops[number % shops.Length]))
            ),
            trial => ExerciseAsync(trial with { ChecksClaims = true })
        );
    }

    /// <summary>The same seed and budget give the same answer, whatever ran in between.</summary>
    [Test]
    public Task SameSeed_GivesTheSameAnswer() =>
        ForEachAsync([Instances.Taillard(1), Instances.Taillard(21)], async trial =>
        {
            var first = await ExerciseAsync(trial).ConfigureAwait(false);
            await ExerciseAsync(trial.On(Adapt(TestShops.Small[0]) ?? trial.Shop)).ConfigureAwait(false);
            var second = await ExerciseAsync(trial).ConfigureAwait(false);
            ConformanceException.Require(
                first == second,
                $"Two runs with one seed gave different answers. Take randomness only from the context, and keep no state between calls."
            );
        });

    /// <summary>Calls at the same time give what they give one by one.</summary>
    [Test]
    public Task ConcurrentCalls_AgreeWithSerialOnes() => ForEachAsync([Instances.Taillard(11)], async first =>
        {
            Trial[] trials =
            [
                .. Enumerable.Range(11, 8).Select(number => first.On(Adapt(Instances.Taillard(number)) ?? first.Shop)),
            ];
            var together = await Task.WhenAll(trials.Select(ExerciseAsync)).ConfigureAwait(false);
            foreach (var (trial, answer) in trials.Zip(together))
            {
                ConformanceException.Require(
                    answer == await ExerciseAsync(trial).ConfigureAwait(false),
                    $"On {trial.Shop} it answered differently beside other calls. Share no mutable state."
                );
            }
        });

    /// <summary>On a large shop with an endless budget, it returns or throws <see cref="OperationCanceledException"/> soon after it is cancelled.</summary>
    [Test]
    public Task Cancellation_IsHeeded() => ForEachAsync([Instances.Random(500, 20, seed: 12345)], async trial =>
        {
            using var source = CancellationTokenSource.CreateLinkedTokenSource(trial.Cancellation);
            var cancelled = Task.Delay(Timeout.Infinite, source.Token);
            Task running = ExerciseAsync(
                trial with
                {
                    IsEndless = true,
                    Cancellation = source.Token,
                    Started = () => source.CancelAfter(100),
                }
            );
            await Task.WhenAny(running, cancelled).ConfigureAwait(false);
            await running.WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            ConformanceException.Require(
                running.IsCompleted,
                $"It was still running {Patience.TotalSeconds} s after it was cancelled. Check the budget or the cancellation token in each long loop."
            );
            await (running.IsCanceled && source.IsCancellationRequested ? Task.CompletedTask : running).ConfigureAwait(
                false
            );
        });

    /// <summary>Disposes the fixture's services.</summary>
    [OneTimeTearDown]
    public void DisposeServices()
    {
        if (_services.IsValueCreated)
        {
            _services.Value.Dispose();
        }
    }

    /// <summary>Adds services that the plugin's constructor needs, other plugins that it calls, or settings such as its options.</summary>
    protected virtual void Configure(FlowShopBuilder builder) { }

    /// <summary>For a plugin that takes only some shops, such as small ones: the shop to use in place of this one, or null to skip it.</summary>
    protected virtual Instance? Adapt(Instance shop) => shop;

    /// <summary>Uses the plugin once, and returns its whole answer as text.</summary>
    private protected abstract Task<string> ExerciseAsync(Trial trial);

    private protected Task<T> ProbeAsync<T>(Trial trial, SolveRequest parts, Func<SolverContext, T> code) =>
        Probe.RunAsync(
            Engine,
            _tickets,
            trial,
            parts with
            {
                Objective = trial.Objective,
                Iterations = trial.IsEndless ? long.MaxValue : Iterations,
                Seed = 7,
                Threads = 2,
                Analyze = false,
            },
            code
        );

    /// <summary>For a role that no solver calls. It has a thread of its own, as the plugin may never return.</summary>
    private protected static async Task<T> DirectlyAsync<T>(Trial trial, Func<T> code)
    {
        trial.Started();
        return await Task
            .Factory.StartNew(code, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .ConfigureAwait(false);
    }

    private bool IsUnderTest(PluginInfo plugin) => plugin.Role == _role && plugin.TypeName == PluginType.FullName;

    private async Task ForEachAsync(IEnumerable<Instance> shops, Func<Trial, Task> check)
    {
        await Declaration_IsAccepted().ConfigureAwait(false);
        var adapted = shops.Select(Adapt).OfType<Instance>().ToList();
        if (adapted.Count == 0)
        {
            throw new InconclusiveException(
                $"{nameof(Adapt)} skipped every shop of this check. Return a shop that the plugin takes, such as a subset."
            );
        }

        foreach (
            var trial in adapted.SelectMany(shop => Objectives.Select(objective => new Trial(shop, objective).On(shop)))
        )
        {
            await CheckAsync($"on {trial.Shop} for {Identifier.Of(trial.Objective)}", async () =>
                {
                    using var source = new CancellationTokenSource();
                    var running = check(trial with { Cancellation = source.Token });
                    await running.WaitAsync(TimeLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    var isInTime = running.IsCompleted;
                    await source.CancelAsync().ConfigureAwait(false);
                    ConformanceException.Require(
                        isInTime,
                        $"It had not ended after {TimeLimit.TotalSeconds} s. Keep to the budget, or override {nameof(Adapt)} to give it smaller shops."
                    );
                    await running.ConfigureAwait(false);
                })
                .ConfigureAwait(false);
        }
    }

    private async Task CheckAsync(string where, Func<Task> check)
    {
        try
        {
            await check().ConfigureAwait(false);
        }
        catch (Exception error) when (error is FlowShopException or ConformanceException)
        {
            // Thrown rather than asserted, so that the plugin's own exception and its stack trace come with it.
            throw new AssertionException($"{PluginType.Name} failed {where}: {error.Message}", error.InnerException);
        }
    }
}
