namespace FlowShop.Plugins.Formats;

/// <summary>Watches the setups from a job to itself, which are not used because no job follows itself.</summary>
/// <remarks>
/// Files fill them with one value, such as 0, -1 or a huge number. Values that differ mean something, such as the
/// setups before the first job.
/// </remarks>
internal sealed class SetupDiagonal(TextInput input)
{
    private readonly Dictionary<int, Word> _firstOfMatrix = [];
    private Location? _firstDiffering;

    public void Add(int matrix, Line row, Word word)
    {
        _firstOfMatrix.TryAdd(matrix, word);
        if (ExactDecimal.Parse(input.TextOf(word)) != ExactDecimal.Parse(input.TextOf(_firstOfMatrix[matrix])))
        {
            _firstDiffering ??= input.Locate(row, word);
        }
    }

    public void Report(ReaderContext context)
    {
        if (_firstDiffering is not null)
        {
            context.ReportDiagnostic(
                InputDiagnostics.LeftOut,
                "The setups from a job to itself differ, and are not used. They may be setups before the first job, "
                    + "or the matrix may not be from job to job. If they mean nothing, write 0 for them.",
                _firstDiffering
            );
        }
    }
}
