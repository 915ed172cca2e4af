using System.Globalization;
using System.Text;
using FlowShop;

namespace FlowShopPlugin;

[ExportReader("plugin-id", "A line 'jobs:', then a line 'name: time time ...' for each job.")]
public sealed class JobListReader : IReader
{
    public Recognition Recognize(ReaderContext context) =>
        context.Content.Span.StartsWith("jobs:"u8) ? Recognition.Certain : Recognition.No;

    public Instance Read(ReaderContext context)
    {
        InstanceBuilder? builder = null;
        var places = new List<Location>();
        foreach (
            var (index, line) in Encoding
                .UTF8.GetString(context.Content.Span)
                .Split('\n')
                .Index()
                .Skip(1)
                .Where(line => line.Item.Trim().Length > 0)
        )
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            var place = new Location { File = context.Source, Line = index + 1 };
            if (line.Split(':', StringSplitOptions.TrimEntries) is not [var name, var words])
            {
                throw new InputException(
                    InputDiagnostics.UnknownLayout,
                    "This line is not a job. Write 'name: time time ...'.",
                    place
                );
            }

            decimal[] times =
            [
                .. words
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(word =>
                        decimal.TryParse(
                            word,
                            NumberStyles.AllowDecimalPoint,
                            CultureInfo.InvariantCulture,
                            out var time
                        )
                            ? time
                            : throw new InputException(
                                InputDiagnostics.InvalidValue,
                                $"'{word}' is not a time. Write a number such as 7.5.",
                                place
                            )
                    ),
            ];
            try
            {
                builder = (builder ?? new InstanceBuilder(times.Length)).AddJob(name, times);
                places.Add(place);
            }
            catch (InputException refusal)
            {
                throw new InputException(refusal.Diagnostic.Descriptor, refusal.Diagnostic.Message, place);
            }
        }

        if (builder is null)
        {
            throw new InputException(InputDiagnostics.Empty, "There is no job. Add a line for each.");
        }

        // With a locator, analyzers' findings point at the job's line.
        builder.Name = Path.GetFileNameWithoutExtension(context.Source);
        builder.Locator = (job, _) => job is { } number ? places[number] : null;
        return builder.Build();
    }
}
