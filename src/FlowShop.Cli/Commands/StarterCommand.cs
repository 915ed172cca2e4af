using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary><c>flowshop generate starter</c>: writes a workbook to fill in.</summary>
internal sealed class StarterCommand : ToolCommand
{
    private const int HourOfStart = 6;

    private readonly Option<string> _output = Flag.WithValue(CommonOptions.Output.Name, "FILE.xlsx", "A new file.")
        .AsRequired();

    public StarterCommand()
        : base("starter", "A workbook to fill in with your own orders, with an example on each sheet.") => Add(_output);

    public override IReadOnlyList<string> Examples => ["flowshop generate starter --output shop.xlsx"];

    public override async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var path = context.Arguments.GetRequiredValue(_output);
        RequireNewWorkbook(path);

        var file = new OutputFile(path);
        var content = await StarterWorkbook.WriteAsync(StarterSheets.For(NextMonday().AddHours(HourOfStart)));
        file.Write(stream => stream.Write(content));

        var output = new CommandOutput(context.Engine.Diagnostics)
        {
            // This command has no --json.
            WriteJson = _ => { },
            WriteText = text => text.WriteEscapedLine($"Fill in {path}, and check it with: flowshop read {path}"),
        };
        return context.Finish(output);
    }

    private static DateTime NextMonday()
    {
        var days = Enumerable.Range(1, 7).Select(ahead => DateTime.Today.AddDays(ahead));
        return days.First(day => day.DayOfWeek == DayOfWeek.Monday);
    }

    private static void RequireNewWorkbook(string path)
    {
        if (!path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            throw UsageError.Create(
                $"The starter is a workbook, and '{path}' is not named so. End the name with .xlsx."
            );
        }

        // It may be an earlier starter that has been filled in.
        if (File.Exists(path))
        {
            throw UsageError.Create($"'{path}' exists, and is not replaced by an example. Name another file.");
        }
    }
}
