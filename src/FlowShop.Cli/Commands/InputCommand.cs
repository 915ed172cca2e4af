using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>A command that reads a shop from its INPUT argument.</summary>
internal abstract class InputCommand : ToolCommand
{
    private const string StandardInputArgument = "-";

    /// <summary>What messages call standard input, in the place of a file's name.</summary>
    private const string StandardInputName = "stdin";

    private readonly Argument<string> _input = new("INPUT")
    {
        Description = "a file, - for standard input, or taillard:1 to taillard:120.",
    };

    protected InputCommand(string name, string description)
        : base(name, description) => Add(_input);

    /// <summary>The flags that every such command has. The help lists them after the command's own.</summary>
    protected static IEnumerable<Option> InputOptions => [CommonOptions.Set, CommonOptions.Json, .. ReadingOptions.All];

    /// <summary>The flags, with what a saved reading adds to them.</summary>
    protected static ReadOptions ParseReadOptions(CommandContext context) =>
        context.Engine.WithSavedReading(ReadingOptions.Parse(context.Arguments));

    /// <summary>Reads the shop.</summary>
    /// <param name="context">The command's context.</param>
    /// <param name="plan">A plan from another file. It gives the shop its calendar, unless flags do.</param>
    protected Task<Instance> ReadShopAsync(CommandContext context, SavedPlan? plan = null)
    {
        var input = context.Arguments.GetRequiredValue(_input);
        var options = WithCalendarOf(plan, ParseReadOptions(context));
        PrepareOutputFiles(context, [.. FilesToRead(context, options), plan?.Path]);

        return context.RunUntilInterruptedAsync(() =>
            input == StandardInputArgument
                ? context.Engine.ReadStream(Console.OpenStandardInput(), StandardInputName, options, context.Interrupt)
                : context.Engine.Read(input, options, context.Interrupt)
        );
    }

    /// <summary>Reads the shop, and in the same pass the saved plan if the input is one.</summary>
    protected Task<ShopAndPlan> ReadShopAndPlanAsync(CommandContext context)
    {
        var input = context.Arguments.GetRequiredValue(_input);
        var options = ParseReadOptions(context);
        PrepareOutputFiles(context, FilesToRead(context, options));

        return context.RunUntilInterruptedAsync(Read);

        ShopAndPlan Read()
        {
            var engine = context.Engine;
            return input == StandardInputArgument
                ? engine.ReadStreamWithPlan(Console.OpenStandardInput(), StandardInputName, options, context.Interrupt)
                : engine.ReadWithPlan(input, options, context.Interrupt);
        }
    }

    /// <summary>Reads the shop, and tells how.</summary>
    protected Task<Reading> InspectAsync(CommandContext context, ReadOptions options)
    {
        var input = context.Arguments.GetRequiredValue(_input);
        return context.RunUntilInterruptedAsync(() =>
            input == StandardInputArgument
                ? context.Engine.InspectStream(
                    Console.OpenStandardInput(),
                    StandardInputName,
                    options,
                    context.Interrupt
                )
                : context.Engine.Inspect(input, options, context.Interrupt)
        );
    }

    /// <summary>The inputs that no output may replace, apart from a saved reading.</summary>
    protected string?[] FilesToRead(CommandContext context, ReadOptions options) =>
        [
            context.Arguments.GetRequiredValue(_input),
            options.SetupsFile,
            options.RoutingsFile,
            options.CalendarFile,
            .. context.Arguments.GetAll(CommonOptions.Config),
        ];

    private static ReadOptions WithCalendarOf(SavedPlan? plan, ReadOptions options)
    {
        if (plan?.Clock is not { } clock)
        {
            return options;
        }

        return options with
        {
            Start = options.Start ?? clock.Start,
            TimeUnit = options.TimeUnit ?? clock.Unit,
        };
    }

    /// <summary>Checks the files to write before the work begins, so that none is lost to a slip in a name.</summary>
    private static void PrepareOutputFiles(CommandContext context, string?[] filesToRead)
    {
        var reading = context.Arguments.GetValue(ReadingOptions.Reading);
        var outputs = context.Arguments.GetAll(CommonOptions.Output);
        context.OutputFiles = new OutputFiles(outputs, inputs: [.. filesToRead.Append(reading).OfType<string>()]);

        foreach (var path in context.OutputFiles.Paths)
        {
            // This throws if no exporter has the file's extension.
            context.Engine.ExporterFor(path);
        }
    }
}
