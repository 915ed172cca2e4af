using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>A command that reads a shop, and may be given an order of its jobs too.</summary>
/// <remarks>
/// The order comes from <c>--sequence</c> or from <c>--plan</c>. With neither flag, it comes from the input if that is
/// a saved plan, since a plan holds its shop.
/// </remarks>
internal abstract class SequenceInputCommand(string name, string description, string sequenceHelp, string planHelp)
    : InputCommand(name, description)
{
    // Each command builds these two flags with its own help, so only their names are shared.
    public const string SequenceFlagName = "--sequence";
    public const string PlanFlagName = "--plan";

    protected Option<string> SequenceFlag { get; } = Flag.WithValue(SequenceFlagName, "A,B,C", sequenceHelp);

    protected Option<string> PlanFlag { get; } = Flag.WithValue(PlanFlagName, "FILE.json", planHelp);

    protected async Task<ShopAndSequence> ReadShopAndSequenceAsync(CommandContext context)
    {
        var input = await ReadInputAsync(context);
        var shop = await context.RunUntilInterruptedAsync(() => ShopToReplan(input, context));
        return input with { Shop = shop };
    }

    protected override IEnumerable<string?> OtherFilesToRead(CommandContext context) =>
        [context.Arguments.GetValue(ReplanFlags.Progress)];

    /// <summary>The shop under the plan's rules as well as its own, and with its past.</summary>
    private static Instance ShopToReplan(ShopAndSequence input, CommandContext context)
    {
        var now = ReplanFlags.ParseNow(context.Arguments, input.Shop);
        var progress = context.Arguments.GetValue(ReplanFlags.Progress) is { } path
            ? context.Engine.ReadProgress(path, input.Shop, ParseReadOptions(context), context.Interrupt)
            : null;
        var options = new ReplanOptions
        {
            Plan = input.Plan ?? input.OverriddenPlan,
            Now = now,
            Progress = progress,
        };
        return context.Engine.ShopToReplan(input.Shop, options);
    }

    private async Task<ShopAndSequence> ReadInputAsync(CommandContext context)
    {
        var sequenceText = context.Arguments.GetValue(SequenceFlag);
        var planPath = context.Arguments.GetValue(PlanFlag);
        if (sequenceText is not null && planPath is not null)
        {
            throw UsageError.Conflict(SequenceFlag, PlanFlag);
        }

        if (planPath is not null)
        {
            var plan = await context.RunUntilInterruptedAsync(() => LoadPlan(planPath));
            var shop = await ReadShopAsync(context, plan);
            return new ShopAndSequence(shop, plan.Sequence, plan);
        }

        var input = await ReadShopAndPlanAsync(context);
        if (sequenceText is not null)
        {
            var sequence = SequenceText.Parse(sequenceText, input.Instance);
            return new ShopAndSequence(input.Instance, sequence, Plan: null) { OverriddenPlan = input.Plan };
        }

        return new ShopAndSequence(input.Instance, input.Plan?.Sequence, input.Plan);
    }

    /// <summary>As <see cref="SavedPlan.Load"/>, with a remedy that names the tool's flags.</summary>
    private static SavedPlan LoadPlan(string path)
    {
        if (SavedPlan.LoadIfPlan(path) is { } plan)
        {
            return plan;
        }

        var message =
            "This is not a saved plan. "
            + $"Name a file that solve wrote with {CommonOptions.Output.Name} plan.json or {CommonOptions.Json.Name}.";
        throw new InputException(InputDiagnostics.UnknownLayout, message, new Location { File = path });
    }

    /// <summary>What such a command was given.</summary>
    /// <param name="Shop">The shop, under the plan's rules as well as its own.</param>
    /// <param name="Sequence">The jobs' names in order; null if no order was given.</param>
    /// <param name="Plan">The saved plan that the order is from, if any.</param>
    protected sealed record ShopAndSequence(Instance Shop, IReadOnlyList<string>? Sequence, SavedPlan? Plan)
    {
        /// <summary>The saved plan that was the input, if the user gave another order for it.</summary>
        public SavedPlan? OverriddenPlan { get; init; }

        /// <summary>
        /// Another order for a plan must keep the constraints of the plan's plugins, as it must those of its shop.
        /// </summary>
        public SolveRequest UnderOverriddenPlan(SolveRequest request, FlowShopEngine engine)
        {
            if (OverriddenPlan is not { PluginConstraints.Count: > 0 } plan)
            {
                return request;
            }

            var withOwnObjective = request with { Minimize = request.Minimize ?? Identifier.Of(request.Objective) };
            return engine.RequestFor(plan, withOwnObjective);
        }
    }
}
