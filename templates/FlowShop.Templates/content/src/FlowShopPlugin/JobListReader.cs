using System.Globalization;
using System.Text;
using FlowShop;

namespace FlowShopPlugin;

/// <summary>A reader turns the bytes of a file into a shop. This one reads files such as:</summary>
/// <example>
/// <code>
/// jobs:
/// Frame: 12 35
/// Door: 25 7.5
/// </code>
/// </example>
[ExportReader("plugin-id", "A line 'jobs:', then a line 'name: time time ...' for each job.")]
public sealed class JobListReader : IReader
{
    public Recognition Recognize(ReaderContext context) =>
        context.Content.Span.StartsWith("jobs:"u8) ? Recognition.Certain : Recognition.No;

    public Instance Read(ReaderContext context)
    {
        var lines = Encoding.UTF8.GetString(context.Content.Span).Split('\n');

        // The builder needs the number of machines, which only the first job tells.
        InstanceBuilder? builder = null;
        var jobLocations = new List<Location>();

        // The first line is the heading.
        for (var index = 1; index < lines.Length; index++)
        {
            if (string.IsNullOrWhiteSpace(lines[index]))
            {
                continue;
            }

            context.CancellationToken.ThrowIfCancellationRequested();
            var location = new Location { File = context.Source, Line = index + 1 };
            var (name, times) = ParseJob(lines[index], location);
            try
            {
                builder ??= new InstanceBuilder(times.Length);
                builder.AddJob(name, times);
            }
            catch (InputException error)
            {
                // The builder knows what is wrong with the job, but not which line it came from.
                throw new InputException(error.Diagnostic.Descriptor, error.Diagnostic.Message, location);
            }

            jobLocations.Add(location);
        }

        if (builder is null)
        {
            throw new InputException(InputDiagnostics.Empty, "There is no job. Add a line for each.");
        }

        builder.Name = Path.GetFileNameWithoutExtension(context.Source);

        // With a locator, what an analyzer reports about a job points at that job's line.
        builder.Locator = (job, _) => job.HasValue ? jobLocations[job.Value] : null;
        return builder.Build();
    }

    private static (string Name, decimal[] Times) ParseJob(string line, Location location)
    {
        var parts = line.Split(':', StringSplitOptions.TrimEntries);
        if (parts.Length != 2)
        {
            var message = "This line is not a job. Write 'name: time time ...'.";
            throw new InputException(InputDiagnostics.UnknownLayout, message, location);
        }

        var name = parts[0];
        var words = parts[1].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var times = words.Select(word => ParseTime(word, location)).ToArray();
        return (name, times);
    }

    private static decimal ParseTime(string word, Location location)
    {
        if (!decimal.TryParse(word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var time))
        {
            var message = $"'{word}' is not a time. Write a number such as 7.5.";
            throw new InputException(InputDiagnostics.InvalidValue, message, location);
        }

        return time;
    }
}
