using System.Text.Json;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary><c>flowshop decompose</c>: prints a shop's times as a weighted sum of matchings.</summary>
internal sealed class DecomposeCommand : InputCommand
{
    /// <summary>A JSON writer holds everything until it is flushed, and a large shop has millions of pairs.</summary>
    private const int MostUnflushedBytes = 64 * 1024;

    public DecomposeCommand()
        : base("decompose", "Write the times as a weighted sum of matchings (Lemma 2.1).") =>
        AddOptions([CommonOptions.Decomposer, .. InputOptions]);

    public override IReadOnlyList<string> Examples =>
        ["flowshop decompose shop.txt --decomposer bottleneck", "flowshop decompose taillard:1 --json"];

    public override async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var request = new SolveRequest
        {
            Decomposer = context.Arguments.GetValue(CommonOptions.Decomposer),
            Options = CommonOptions.ParsePluginOptions(context.Arguments),
        };

        var shop = await ReadShopAsync(context);
        var result = await context.RunUntilInterruptedAsync(() =>
            context.Engine.Decompose(shop, request, context.Interrupt)
        );

        var output = new CommandOutput(result.Diagnostics)
        {
            WriteJson = JsonEnvelope.Around(json => WriteJsonMembers(json, shop, result), result.Diagnostics),
            WriteText = text => WriteText(text, shop, result),
        };
        return context.Finish(output);
    }

    private static void WriteJsonMembers(Utf8JsonWriter json, Instance shop, DecomposeResult result)
    {
        ResultJson.WriteInstance(json, shop);
        json.WriteString("decomposer", result.Decomposer.Id);
        json.WriteNumber("trivialBound", shop.ToTime(shop.TrivialBound));

        json.WriteStartArray("terms");
        foreach (var term in result.Decomposition.Terms)
        {
            WriteJsonTerm(json, shop, term);
            if (json.BytesPending > MostUnflushedBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private static void WriteJsonTerm(Utf8JsonWriter json, Instance shop, Term term)
    {
        json.WriteStartObject();
        json.WriteNumber("weight", shop.ToTime(term.Weight));

        json.WriteStartArray("pairs");
        foreach (var (job, machine) in term.Pairs)
        {
            json.WriteStartObject();
            json.WriteString("job", shop.JobNames[job]);
            json.WriteString("machine", shop.MachineNames[machine]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteText(TextWriter output, Instance shop, DecomposeResult result)
    {
        var terms = result.Decomposition.Terms;
        var trivialBound = shop.ToTime(shop.TrivialBound);
        output.WriteRow("Instance", ShopText.Describe(shop));
        output.WriteRow("Decomposer", result.Decomposer.Id);
        output.WriteRow("Terms", $"{terms.Length}, whose weights add up to the trivial bound of {trivialBound}");
        output.WriteLine();

        output.WriteRow("Weight", "Job@machine");
        foreach (var term in terms)
        {
            var pairs = term.Pairs.Select(pair => $"{shop.JobNames[pair.Job]}@{shop.MachineNames[pair.Machine]}");
            output.WriteRow($"{shop.ToTime(term.Weight)}", string.Join(' ', pairs));
        }
    }
}
