namespace FlowShop.Plugins.Formats;

/// <summary>The first line of the field's text layouts: the number of jobs, then the number of machines.</summary>
internal readonly record struct SizeLine(int Jobs, int Machines)
{
    /// <summary>Reads it, and refuses a size past the limit before anything is allocated for it.</summary>
    public static SizeLine Read(TextInput input, ReadOptions limits)
    {
        if (input.Lines.Count == 0)
        {
            throw input.Fault(
                InputDiagnostics.Empty,
                "The input is empty but for white space and comments. Give the numbers of jobs and machines, then the times."
            );
        }

        var line = input.Lines[0];
        var first = input.First(line);
        if (line.Words != 2)
        {
            throw input.Fault(
                InputDiagnostics.UnknownLayout,
                $"The first line has {line.Words} {(line.Words == 1 ? "value" : "values")}. It must give the number of jobs and the number of machines, such as '20 5'.",
                line
            );
        }

        var (jobs, machines) = (Count(first, "jobs"), Count(input.Next(line, first), "machines"));
        return (Int128)jobs * machines <= Math.Min(limits.MaxOperations, Array.MaxLength)
            ? new SizeLine((int)jobs, (int)machines)
            : throw input.Fault(
                InputDiagnostics.PastLimit,
                $"{jobs} jobs on {machines} machines pass the limit of {limits.MaxOperations} operations. Check the first line, or raise --max-operations.",
                line
            );

        long Count(Word word, string noun) =>
            input.AsCount(word) is > 0 and var count
                ? count
                : throw input.Fault(
                    InputDiagnostics.InvalidValue,
                    $"The number of {noun} is {input.Quote(word)}. Give a whole number of 1 or more.",
                    line,
                    word
                );
    }
}
