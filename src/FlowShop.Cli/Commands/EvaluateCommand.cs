namespace FlowShop.Cli;

internal sealed class EvaluateCommand : OrderCommand
{
    public EvaluateCommand()
        : base(
            "evaluate",
            "Give the value of an order that you already have.",
            "The jobs' names in order. Default: the input's order.",
            "A saved plan to check on this input. Exits with 1 if its value has changed."
        ) => AddOptions(Sequence, Plan, CommonOptions.Objective, CommonOptions.Output, CommonOptions.Verbose);

    public override IReadOnlyList<string> Examples =>
        [
            "flowshop evaluate shop.txt --sequence 3,1,2",
            "flowshop evaluate orders.xlsx --plan plan.json",
            "flowshop evaluate plan.json --output plan.html",
        ];

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, request) = (invocation.Arguments, ParseObjectiveAndOptions(invocation.Arguments));
        var (instance, plan, names) = await ReadWithOrderAsync(invocation);
        var result = await invocation.UnlessInterrupted(() =>
            plan is not null
            && (arguments.GetValue(CommonOptions.Objective) is null || request.Objective == plan.Objective)
                ? invocation.Engine.EvaluatePlan(instance, plan, request, invocation.Interrupt)
                : invocation.Engine.Evaluate(
                    names is null ? Schedule.InListedOrder(instance) : Schedule.FromNames(instance, names),
                    request,
                    invocation.Interrupt
                )
        );
        var status = invocation.Finish(result);
        return
            status == ExitStatus.Success
            && result.Diagnostics.Any(found => found.Descriptor == InputDiagnostics.PlanDiffers)
            ? ExitStatus.GateFailed
            : status;
    }
}
