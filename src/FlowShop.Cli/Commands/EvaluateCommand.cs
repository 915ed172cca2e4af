using System.CommandLine;

namespace FlowShop.Cli;

internal sealed class EvaluateCommand : InputCommand
{
    private readonly Option<string> _sequence = CommonOptions.Value("--sequence", "A,B,C", "The jobs' names in order. Default: the input's order.");

    public EvaluateCommand()
        : base("evaluate", "Give the value of an order that you already have.") => AddOptions(_sequence, CommonOptions.Objective, CommonOptions.Output, CommonOptions.Verbose);

    public override IReadOnlyList<string> Examples => ["flowshop evaluate shop.txt --sequence 3,1,2", "flowshop evaluate taillard:1 --json"];

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var request = ParseObjectiveAndOptions(invocation.Arguments);
        var instance = await ReadAsync(invocation);
        var schedule = invocation.Arguments.GetValue(_sequence) is { } text
            ? Schedule.FromNames(instance, SequenceText.Parse(text, instance))
            : Schedule.InListedOrder(instance);
        return invocation.Finish(await invocation.UnlessInterrupted(() => invocation.Engine.Evaluate(schedule, request, invocation.Interrupt)));
    }
}
