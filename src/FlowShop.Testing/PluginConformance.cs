using FlowShop.Hosting;
using NUnit.Framework;
using static System.FormattableString;

namespace FlowShop.Testing;

/// <summary>
/// The checks that every plugin must pass. Inherit the fixture of its role, such as
/// <see cref="SolverConformance{TPlugin}"/>.
/// </summary>
/// <remarks>
/// A role's fixture knows how to call such a plugin once and check its answer. The tests here choose the shops, and
/// compare the answers of several calls.
/// </remarks>
public abstract class PluginConformance
{
    /// <summary>Long enough for the plugin to be in the middle of its work when it is cancelled.</summary>
    private static readonly TimeSpan TimeBeforeCancelling = TimeSpan.FromMilliseconds(100);

    /// <summary>For the fixtures of the roles.</summary>
    protected PluginConformance(Type plugin, PluginRole role) => Plugin = new PluginUnderTest(plugin, role, Configure);

    /// <summary>The budget of each call. Raise it if the plugin does nothing of interest in so few.</summary>
    protected virtual long Iterations => 30;

    /// <summary>
    /// How long the plugin may take to return once cancelled. It is far above the host's 0.3 s, so that a busy machine
    /// passes.
    /// </summary>
    protected virtual TimeSpan Patience => TimeSpan.FromSeconds(10);

    /// <summary>How long one check may take on one shop before it fails.</summary>
    protected virtual TimeSpan TimeLimit => TimeSpan.FromMinutes(1);

    private protected PluginUnderTest Plugin { get; }

    /// <summary>Shops on which a false claim of this role would show.</summary>
    private protected virtual IEnumerable<Instance> ShopsForClaims => TestShops.Small;

    /// <summary>The host accepts what the class declares, and no other plugin has its id.</summary>
    [Test]
    public Task Declaration_IsAccepted() => ReportFailureAsync("at start", CheckIsLoadedAsync);

    /// <summary>Its answers on ordinary shops pass the host's verification.</summary>
    [Test]
    public Task Answers_AreValid() => CheckEachAsync([.. TestShops.Small, Instances.Taillard(11)], CallPluginAsync);

    /// <summary>It takes one job, one machine, zeros, ties, decimals and huge times.</summary>
    [Test]
    public Task AwkwardShops_AreHandled() => CheckEachAsync(TestShops.Awkward, CheckClaimsAsync);

    /// <summary>Any bound, guarantee or status that it claims is true.</summary>
    [Test]
    public Task Claims_Hold() => CheckEachAsync(ShopsForClaims, CheckClaimsAsync);

    /// <summary>Its answers and claims hold under the shop rules that it declares: alone, in pairs and all.</summary>
    [Test]
    public Task DeclaredRules_AreKept()
    {
        var declared = Plugin.Info?.Rules ?? ShopRules.None;
        return CheckEachAsync(RuleCombinations.ShopsFor(declared, Plugin.Role), CheckClaimsAsync);
    }

    /// <summary>The same seed and budget give the same answer, whatever ran in between.</summary>
    [Test]
    public Task SameSeed_GivesTheSameAnswer() =>
        CheckEachAsync([Instances.Taillard(1), Instances.Taillard(21)], CheckRepeatedCallAsync);

    /// <summary>Calls at the same time give what they give one by one.</summary>
    [Test]
    public Task ConcurrentCalls_AgreeWithSerialOnes() =>
        CheckEachAsync([Instances.Taillard(11)], CheckConcurrentCallsAsync);

    /// <summary>
    /// On a large shop with an endless budget, it returns or throws <see cref="OperationCanceledException"/> soon after
    /// it is cancelled.
    /// </summary>
    [Test]
    public Task Cancellation_IsHeeded() =>
        CheckEachAsync([Instances.Random(500, 20, seed: 12345)], CheckCancellationAsync);

    /// <summary>Disposes the fixture's services.</summary>
    [OneTimeTearDown]
    public void DisposeServices() => Plugin.DisposeServices();

    /// <summary>
    /// Adds services that the plugin's constructor needs, other plugins that it calls, or settings such as its options.
    /// </summary>
    protected virtual void Configure(FlowShopBuilder builder) { }

    /// <summary>
    /// For a plugin that takes only some shops, such as small ones. Returns the shop to use in place of this one, or
    /// null to skip it.
    /// </summary>
    protected virtual Instance? Adapt(Instance shop) => shop;

    /// <summary>
    /// Calls the plugin once and checks its answer. Returns all of it as text, to compare with others.
    /// </summary>
    private protected abstract Task<string> CallPluginAsync(ConformanceCase testCase);

    /// <summary>For a role that solvers call: runs the callback as a solver, with the parts that were chosen.</summary>
    private protected Task<string> RunAsSolverAsync(
        ConformanceCase testCase,
        SolveRequest chosenParts,
        Func<SolverContext, ConformanceCase, string> callback
    )
    {
        var request = chosenParts with
        {
            Objective = testCase.Objective,
            Iterations = testCase.IsEndless ? long.MaxValue : Iterations,
            Seed = 7,
            Threads = 2,
            Analyze = false,
        };
        return Plugin.RunAsSolverAsync(testCase, request, context => callback(context, testCase));
    }

    /// <summary>For a role that no solver calls. The callback gets a thread, as the plugin may never return.</summary>
    private protected static async Task<string> RunOnOwnThreadAsync(
        ConformanceCase testCase,
        Func<ConformanceCase, string> callback
    )
    {
        testCase.OnStarting();
        var running = Task.Factory.StartNew(
            () => callback(testCase),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return await running.ConfigureAwait(false);
    }

    private Task CheckIsLoadedAsync()
    {
        ConformanceException.Require(
            Plugin.Info is not null,
            $"It was not loaded as a {Identifier.Of(Plugin.Role)}. {string.Join(' ', Plugin.Engine.Diagnostics)}"
        );
        return Task.CompletedTask;
    }

    private Task<string> CheckClaimsAsync(ConformanceCase testCase) =>
        CallPluginAsync(testCase with { ChecksClaims = true });

    private async Task CheckRepeatedCallAsync(ConformanceCase testCase)
    {
        var firstAnswer = await CallPluginAsync(testCase).ConfigureAwait(false);
        await CallPluginAsync(OnAnotherShop(testCase, TestShops.Small[0])).ConfigureAwait(false);
        var secondAnswer = await CallPluginAsync(testCase).ConfigureAwait(false);

        ConformanceException.Require(
            firstAnswer == secondAnswer,
            "Two runs with one seed gave different answers. "
                + "Take randomness only from the context, and keep no state between calls."
        );
    }

    private async Task CheckConcurrentCallsAsync(ConformanceCase pattern)
    {
        var shops = Enumerable.Range(start: 11, count: 8).Select(Instances.Taillard);
        var testCases = shops.Select(shop => OnAnotherShop(pattern, shop)).ToList();

        var concurrentAnswers = await Task.WhenAll(testCases.Select(CallPluginAsync)).ConfigureAwait(false);

        foreach (var (testCase, concurrentAnswer) in testCases.Zip(concurrentAnswers))
        {
            var serialAnswer = await CallPluginAsync(testCase).ConfigureAwait(false);
            ConformanceException.Require(
                concurrentAnswer == serialAnswer,
                $"On {testCase.Shop} it answered differently beside other calls. Share no mutable state."
            );
        }
    }

    private async Task CheckCancellationAsync(ConformanceCase testCase)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(testCase.Cancellation);
        var cancelled = Task.Delay(Timeout.Infinite, cancellation.Token);
        var endlessCase = testCase with
        {
            IsEndless = true,
            Cancellation = cancellation.Token,
            OnStarting = () => cancellation.CancelAfter(TimeBeforeCancelling),
        };

        Task running = CallPluginAsync(endlessCase);
        await Task.WhenAny(running, cancelled).ConfigureAwait(false);
        await running.WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        ConformanceException.Require(
            running.IsCompleted,
            Invariant($"It was still running {Patience.TotalSeconds} s after it was cancelled. ")
                + "Check the budget or the cancellation token in each long loop."
        );

        var stoppedAsAsked = running.IsCanceled && cancellation.IsCancellationRequested;
        if (!stoppedAsAsked)
        {
            // This passes on any other exception.
            await running.ConfigureAwait(false);
        }
    }

    /// <summary>The case stays on its own shop if the plugin does not take the other one.</summary>
    private ConformanceCase OnAnotherShop(ConformanceCase testCase, Instance shop) =>
        testCase.WithShop(Adapt(shop) ?? testCase.Shop);

    /// <summary>Runs a check on each shop that the plugin takes, for each of its objectives.</summary>
    private protected async Task CheckEachAsync(IEnumerable<Instance> shops, Func<ConformanceCase, Task> check)
    {
        await Declaration_IsAccepted().ConfigureAwait(false);

        var adaptedShops = shops.Select(Adapt).OfType<Instance>().ToList();
        if (adaptedShops.Count == 0)
        {
            throw new InconclusiveException(
                $"{nameof(Adapt)} skipped every shop of this check. "
                    + "Return a shop that the plugin takes, such as a subset."
            );
        }

        foreach (var shop in adaptedShops)
        {
            foreach (var objective in Plugin.Objectives)
            {
                var testCase = new ConformanceCase(shop, objective).WithShop(shop);
                var hasOwnGoal = Plugin.Role is PluginRole.Objective or PluginRole.Constraint;
                var forWhat = hasOwnGoal ? "" : $" for {Identifier.Of(objective)}";
                var where = $"on {testCase.Shop}{forWhat}";
                await ReportFailureAsync(where, () => CheckInTimeAsync(testCase, check)).ConfigureAwait(false);
            }
        }
    }

    private async Task CheckInTimeAsync(ConformanceCase testCase, Func<ConformanceCase, Task> check)
    {
        using var cancellation = new CancellationTokenSource();
        var running = check(testCase with { Cancellation = cancellation.Token });
        await running.WaitAsync(TimeLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        var endedInTime = running.IsCompleted;
        await cancellation.CancelAsync().ConfigureAwait(false);
        ConformanceException.Require(
            endedInTime,
            Invariant($"It had not ended after {TimeLimit.TotalSeconds} s. ")
                + $"Keep to the budget, or override {nameof(Adapt)} to give it smaller shops."
        );

        // This passes on the check's own failure.
        await running.ConfigureAwait(false);
    }

    /// <summary>Runs a check, and turns its failure into NUnit's, with the plugin's name and where it failed.</summary>
    private async Task ReportFailureAsync(string where, Func<Task> check)
    {
        try
        {
            await check().ConfigureAwait(false);
        }
        catch (Exception error) when (error is FlowShopException or ConformanceException)
        {
            // Thrown rather than asserted, so that the plugin's own exception and its stack trace come with it.
            throw new AssertionException($"{Plugin.Type.Name} failed {where}: {error.Message}", error.InnerException);
        }
    }
}
