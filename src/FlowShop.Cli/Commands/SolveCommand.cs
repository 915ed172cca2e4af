using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary><c>flowshop solve</c>: searches for a good order of a shop's jobs.</summary>
internal sealed class SolveCommand : SequenceInputCommand
{
    public SolveCommand()
        : base(
            name: "solve",
            description: "Find a good order. Ctrl+C gives the best so far.",
            sequenceHelp: "An order to start from. No shipped solver returns a worse one.",
            planHelp: "Or a saved plan, with its objective, rules and constraints. Jobs are matched by name."
        )
    {
        AddOptions(SolveOptions.AllButFreeze);
        AddOptions([SequenceFlag, PlanFlag, SolveOptions.Freeze]);
        AddOptions([ReplanFlags.Now, ReplanFlags.Progress, ReplanFlags.LeastGain]);
        AddOptions([CommonOptions.Output, CommonOptions.Verbose, WhyOption.Why]);
        AddOptions(InputOptions);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "flowshop solve taillard:51",
            "flowshop solve orders.xlsx --output plan.html --output plan.xlsx",
            "flowshop solve orders.xlsx --start 2027-01-04T06:00 --shifts \"Mon-Fri 06:00-14:00\"",
            "flowshop solve orders.xlsx --objective weighted-tardiness --why SO-1041",
            "flowshop solve orders.xlsx --objective late-jobs --then total-setup --setups changeovers.csv",
            "flowshop solve orders.xlsx --plan monday.json --now 2027-01-05T10:00 --output tuesday.json",
            "flowshop solve shop.txt --time-limit 60 --json",
            "flowshop solve shop.txt --solver derandomized --estimator lis-moment",
            "flowshop solve shop.txt --solver random --set random.samples=1000 --seed 7",
        ];

    public override async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var arguments = context.Arguments;
        var requested = SolveOptions.Parse(arguments);
        var input = await ReadShopAndSequenceAsync(context);

        var withPlan = input.Plan is null
            ? input.UnderOverriddenPlan(requested, context.Engine)
            : context.Engine.RequestFor(input.Plan, requested);
        var request = withPlan with
        {
            StartFrom = input.Sequence,
            TimeLimit = SolverTime.Within(requested.TimeLimit, context.Elapsed, input.Shop),
        };

        foreach (var path in context.OutputFiles.Paths)
        {
            // This throws if the file's exporter cannot show the result, before any time is spent on that.
            context.Engine.ExporterForResult(path, input.Shop, request);
        }

        var askedJobs = WhyOption.Parse(arguments, input.Shop);
        var result = Solve(input.Shop, request, context);
        return context.Finish(CommandOutput.Of(result, arguments.GetValue(CommonOptions.Verbose), askedJobs));
    }

    /// <remarks>
    /// This blocks on purpose. Going on after an await needs a pool thread, and a plugin may be holding them all.
    /// </remarks>
    private static SolveResult Solve(Instance shop, SolveRequest request, CommandContext context)
    {
        var handle = context.Engine.Start(shop, request);
        using var stopOnInterrupt = context.Interrupt.Register(handle.Stop);

        SolveProgressLine.ShowUntilDone(handle, request.Minimize ?? Identifier.Of(request.Objective), context);
        try
        {
            return handle.Completion.GetAwaiter().GetResult();
        }
        catch (PluginException failure) when (failure.BestSoFar is not null)
        {
            // The failure is among this result's diagnostics, so it is still reported and sets the exit status.
            return failure.BestSoFar;
        }
    }
}
