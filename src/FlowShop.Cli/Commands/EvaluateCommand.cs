using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

internal sealed class EvaluateCommand : InputCommand
{
    private readonly Option<string> _sequence = CommonOptions.Value("--sequence", "A,B,C", "The jobs' names in order. Default: the input's order.");
    private readonly Option<string> _plan = CommonOptions.Value("--plan", "FILE.json", "A saved plan to check on this input. Exits with 1 if its value has changed.");

    public EvaluateCommand()
        : base("evaluate", "Give the value of an order that you already have.") => AddOptions(_sequence, _plan, CommonOptions.Objective, CommonOptions.Output, CommonOptions.Verbose);

    public override IReadOnlyList<string> Examples => ["flowshop evaluate shop.txt --sequence 3,1,2", "flowshop evaluate orders.xlsx --plan plan.json", "flowshop evaluate plan.json --output plan.html"];

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, request) = (invocation.Arguments, ParseObjectiveAndOptions(invocation.Arguments));
        var (sequence, path) = (arguments.GetValue(_sequence), arguments.GetValue(_plan));
        if (sequence is not null && path is not null)
        {
            throw CommonOptions.Fault($"{_sequence.Name} and {_plan.Name} do not go together. Give one of them.");
        }

        var instance = await ReadAsync(invocation, path is null ? [] : [path]);

        // A plan holds its shop, and so may be the input itself. A pipe has no length, and cannot be read again.
        var plan = path is not null ? SavedPlan.Load(path) : sequence is null && new FileInfo(InputOf(arguments)) is { Exists: true, Length: > 0 } input && !InputOf(arguments).StartsWith("/dev/", StringComparison.Ordinal) ? SavedPlan.TryLoad(input.ToString()) : null;
        var names = plan?.Sequence ?? (sequence is null ? null : SequenceText.Parse(sequence, instance));
        var result = await invocation.UnlessInterrupted(() => plan is not null && (arguments.GetValue(CommonOptions.Objective) is null || request.Objective == plan.Objective)
            ? invocation.Engine.EvaluatePlan(instance, plan, request, invocation.Interrupt)
            : invocation.Engine.Evaluate(names is null ? Schedule.InListedOrder(instance) : Schedule.FromNames(instance, names), request, invocation.Interrupt));
        var status = invocation.Finish(result);
        return status == ExitStatus.Success && result.Diagnostics.Any(found => found.Descriptor == InputDiagnostics.PlanDiffers) ? ExitStatus.GateFailed : status;
    }
}
