namespace FlowShop.Cli;

internal sealed class AnalyzeCommand : InputCommand
{
    public AnalyzeCommand()
        : base("analyze", "Check a shop for likely mistakes, and say what stands out in it.") =>
        AddOptions(CommonOptions.Objective, CommonOptions.Output);

    public override IReadOnlyList<string> Examples =>
        ["flowshop analyze shop.txt", "flowshop analyze shop.txt --output shop.sarif"];

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var request = ParseObjectiveAndOptions(invocation.Arguments);
        if (
            invocation.Arguments.GetValue(CommonOptions.Output)?.FirstOrDefault(path => !Invocation.IsSarif(path)) is
            { } other
        )
        {
            throw CommonOptions.Fault(
                $"'analyze' has no plan to write to '{other}'. End the name with .sarif, or use 'solve' or 'evaluate'."
            );
        }

        var instance = await ReadAsync(invocation);
        var diagnostics = await invocation.UnlessInterrupted(() =>
            invocation.Engine.Analyze(instance, request, invocation.Interrupt)
        );

        // Here the analyzers' findings are the result, so they go to standard output.
        return invocation.Finish(
            diagnostics,
            json => Invocation.WriteDocument(json, diagnostics, () => ResultJson.WriteInstance(json, instance)),
            output =>
            {
                var findings = diagnostics.Where(diagnostic => diagnostic.IsFromAnalyzer).ToList();
                output.WriteLine(
                    Terminal.Plain($"{ResultText.Describe(instance)}, {ResultText.Count(findings.Count, "finding")}")
                );
                ResultText.WriteNames(output, instance);
                findings.ForEach(finding => output.WriteLine(Terminal.Plain(finding.ToString())));
            },
            isShown: diagnostic => !diagnostic.IsFromAnalyzer
        );
    }
}
