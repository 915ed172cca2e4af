using System.CommandLine;

namespace FlowShop.Cli;

/// <summary><c>flowshop analyze</c>: runs the analyzers on a shop, without solving it.</summary>
internal sealed class AnalyzeCommand : InputCommand
{
    public AnalyzeCommand()
        : base("analyze", "Check a shop for likely mistakes, and say what stands out in it.") =>
        AddOptions([CommonOptions.Objective, CommonOptions.Output, .. InputOptions]);

    public override IReadOnlyList<string> Examples =>
        ["flowshop analyze shop.txt", "flowshop analyze shop.txt --output shop.sarif"];

    public override async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var request = CommonOptions.ParseBasicRequest(context.Arguments);
        RequireOnlySarifOutputs(context.Arguments);

        var shop = await ReadShopAsync(context);
        var diagnostics = await context.RunUntilInterruptedAsync(() =>
            context.Engine.Analyze(shop, request, context.Interrupt)
        );

        var output = new CommandOutput(diagnostics)
        {
            WriteJson = JsonEnvelope.Around(json => ResultJson.WriteInstance(json, shop), diagnostics),
            WriteText = text => WriteFindings(text, shop, diagnostics),

            // Here the analyzers' findings are the result, so they go to standard output instead.
            GoesToStandardError = diagnostic => !diagnostic.IsFromAnalyzer,
        };
        return context.Finish(output);
    }

    private static void RequireOnlySarifOutputs(ParseResult arguments)
    {
        foreach (var path in arguments.GetAll(CommonOptions.Output))
        {
            if (!OutputFiles.IsSarif(path))
            {
                throw UsageError.Create(
                    $"'analyze' has no plan to write to '{path}'. "
                        + "End the name with .sarif, or use 'solve' or 'evaluate'."
                );
            }
        }
    }

    private static void WriteFindings(TextWriter output, Instance shop, IReadOnlyList<Diagnostic> diagnostics)
    {
        var findings = diagnostics.Where(diagnostic => diagnostic.IsFromAnalyzer).ToList();

        output.WriteEscapedLine($"{ShopText.Describe(shop)}, {Phrases.Count(findings.Count, "finding")}");
        ShopText.WriteNamesAndRules(output, shop);
        new DiagnosticText(output, isScreen: !Console.IsOutputRedirected).Write(findings);
    }
}
