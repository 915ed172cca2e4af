using System.Text.Json;
using FlowShop.Hosting;

namespace FlowShop.Cli;

internal sealed class DecomposeCommand : InputCommand
{
    public DecomposeCommand()
        : base("decompose", "Write the times as a weighted sum of matchings (Lemma 2.1).") =>
        AddOptions(CommonOptions.Decomposer);

    public override IReadOnlyList<string> Examples =>
        ["flowshop decompose shop.txt --decomposer bottleneck", "flowshop decompose taillard:1 --json"];

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var request = new SolveRequest
        {
            Decomposer = invocation.Arguments.GetValue(CommonOptions.Decomposer),
            Options = invocation.Arguments.GetPluginOptions(),
        };
        var instance = await ReadAsync(invocation);
        var result = await invocation.UnlessInterrupted(() =>
            invocation.Engine.Decompose(instance, request, invocation.Interrupt)
        );
        return invocation.Finish(
            result.Diagnostics,
            json => Invocation.WriteDocument(json, result.Diagnostics, () => WriteJson(json, instance, result)),
            output => WriteText(output, instance, result)
        );
    }

    private static void WriteJson(Utf8JsonWriter json, Instance instance, DecomposeResult result)
    {
        ResultJson.WriteInstance(json, instance);
        json.WriteString("decomposer", result.Decomposer.Id);
        json.WriteNumber("trivialBound", instance.ToTime(instance.TrivialBound));
        json.WriteStartArray("terms");
        foreach (var term in result.Decomposition.Terms)
        {
            json.WriteStartObject();
            json.WriteNumber("weight", instance.ToTime(term.Weight));
            json.WriteStartArray("pairs");
            foreach (var (job, machine) in term.Pairs)
            {
                json.WriteStartObject();
                json.WriteString("job", instance.JobNames[job]);
                json.WriteString("machine", instance.MachineNames[machine]);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();

            // The writer holds everything until it is flushed, and a large shop has millions of pairs.
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private static void WriteText(TextWriter output, Instance instance, DecomposeResult result)
    {
        var terms = result.Decomposition.Terms;
        ResultText.Row(output, "Instance", ResultText.Describe(instance));
        ResultText.Row(output, "Decomposer", result.Decomposer.Id);
        ResultText.Row(
            output,
            "Terms",
            $"{terms.Length}, whose weights add up to the trivial bound of {instance.ToTime(instance.TrivialBound)}"
        );
        output.WriteLine();
        ResultText.Row(output, "Weight", "Job@machine");
        foreach (var term in terms)
        {
            ResultText.Row(
                output,
                $"{instance.ToTime(term.Weight)}",
                string.Join(
                    ' ',
                    term.Pairs.Select(pair => $"{instance.JobNames[pair.Job]}@{instance.MachineNames[pair.Machine]}")
                )
            );
        }
    }
}
