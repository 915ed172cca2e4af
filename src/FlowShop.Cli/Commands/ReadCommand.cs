using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary><c>flowshop read</c>: shows how an input is read, and saves that for the next input of its kind.</summary>
internal sealed class ReadCommand : InputCommand
{
    private readonly Option<string> _output = Flag.WithValue(
        CommonOptions.Output.Name,
        "FILE.json",
        $"Save the reading, to correct it and to give it with {ReadingOptions.Reading.Name}."
    );

    public ReadCommand()
        : base("read", "Show how a file is read: each column's role and why, the units and the first jobs.") =>
        AddOptions([_output, .. InputOptions]);

    public override IReadOnlyList<string> Examples =>
        [
            "flowshop read orders.xlsx",
            "flowshop read orders.xlsx --per-piece --output weekly.reading.json",
            "flowshop solve next-week.xlsx --reading weekly.reading.json --strict",
        ];

    public override async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var options = ParseReadOptions(context);
        var file = PrepareFile(context, options);
        var reading = await InspectAsync(context, options);

        // A refused reading is saved too, since correcting it is one way to have the input accepted.
        var hasSomethingToSave = reading.Instance is not null || reading.Tables.Count > 0;
        var savedTo = hasSomethingToSave ? file : null;
        savedTo?.Write(stream => reading.Save(stream, savedTo.Path));

        var output = new CommandOutput(reading.Diagnostics)
        {
            WriteJson = JsonEnvelope.Around(json => ReadingReportJson.Write(json, reading), reading.Diagnostics),
            WriteText = text => ReadingText.Write(text, reading, savedTo?.Path),
        };
        var status = context.Finish(output);
        return reading.Instance is null ? ExitStatus.BadInput : status;
    }

    private OutputFile? PrepareFile(CommandContext context, ReadOptions options)
    {
        if (context.Arguments.GetValue(_output) is not { } path)
        {
            return null;
        }

        if (!path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            throw UsageError.Create($"A reading is JSON, and '{path}' is not named so. End the name with .json.");
        }

        // A reading may replace the one that it began from, to take in a new column.
        return new OutputFile(path, FilesToRead(context, options).OfType<string>());
    }
}
