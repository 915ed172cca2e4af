using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary><c>flowshop evaluate</c>: gives the value of one order, or checks that a saved plan still holds.</summary>
internal sealed class EvaluateCommand : SequenceInputCommand
{
    public EvaluateCommand()
        : base(
            name: "evaluate",
            description: "Give the value of an order that you already have.",
            sequenceHelp: "The jobs' names in order. Default: the input's order.",
            planHelp: "A saved plan to check on this input. Exits with 1 if it no longer holds as it was saved."
        )
    {
        AddOptions([
            SequenceFlag,
            PlanFlag,
            CommonOptions.Objective,
            CommonOptions.Then,
            CommonOptions.Constraint,
            CommonOptions.Output,
            CommonOptions.Verbose,
        ]);
        AddOptions([WhyOption.Why, .. InputOptions]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "flowshop evaluate shop.txt --sequence 3,1,2",
            "flowshop evaluate orders.xlsx --plan plan.json",
            "flowshop evaluate plan.json --output plan.html",
            "flowshop evaluate plan.json --why SO-1041",
        ];

    public override async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var request = CommonOptions.ParseBasicRequest(context.Arguments);
        var input = await ReadShopAndSequenceAsync(context);
        var askedJobs = WhyOption.Parse(context.Arguments, input.Shop);
        var result = await context.RunUntilInterruptedAsync(() => Evaluate(input, request, context));

        var isVerbose = context.Arguments.GetValue(CommonOptions.Verbose);
        var status = context.Finish(CommandOutput.Of(result, isVerbose, askedJobs));
        var planDiffers = result.Diagnostics.Any(diagnostic => diagnostic.Descriptor == InputDiagnostics.PlanDiffers);
        return status == ExitStatus.Success && planDiffers ? ExitStatus.GateFailed : status;
    }

    private static SolveResult Evaluate(ShopAndSequence input, SolveRequest request, CommandContext context)
    {
        if (input.Plan is not null)
        {
            return context.Engine.EvaluatePlan(input.Shop, input.Plan, request, context.Interrupt);
        }

        var schedule = input.Sequence is null
            ? Schedule.InListedOrder(input.Shop)
            : Schedule.FromNames(input.Shop, input.Sequence);
        return context.Engine.Evaluate(schedule, input.UnderOverriddenPlan(request, context.Engine), context.Interrupt);
    }
}
