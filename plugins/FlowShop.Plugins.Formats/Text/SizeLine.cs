namespace FlowShop.Plugins.Formats;

/// <summary>The first line of the benchmarks' text layouts: the number of jobs, then the number of machines.</summary>
internal readonly record struct SizeLine(int Jobs, int Machines)
{
    public long Operations => (long)Jobs * Machines;

    /// <summary>Reads the first line, and refuses a size past the limit before anything is allocated for it.</summary>
    public static SizeLine Read(TextInput input, ReaderContext context)
    {
        var line = RequireLineOfTwoWords(input);
        var jobsWord = input.FirstWord(line);
        var machinesWord = input.NextWord(line, jobsWord);
        var jobs = ReadCount(input, line, jobsWord, "jobs");
        var machines = ReadCount(input, line, machinesWord, "machines");

        var limit = context.Request.MaxOperations;
        if ((Int128)jobs * machines > Math.Min(limit, Array.MaxLength))
        {
            throw input.Fault(
                InputDiagnostics.PastLimit,
                $"{jobs} jobs on {machines} machines pass the limit of {limit} operations. "
                    + $"Check the first line, or raise {context.SettingNames.Name(RequestSetting.MaxOperations)}.",
                line
            );
        }

        return new SizeLine((int)jobs, (int)machines);
    }

    private static Line RequireLineOfTwoWords(TextInput input)
    {
        if (input.Lines.Count == 0)
        {
            throw input.Fault(
                InputDiagnostics.Empty,
                "The input is empty but for white space and comments. "
                    + "Give the numbers of jobs and machines, then the times."
            );
        }

        var line = input.Lines[0];
        if (line.WordCount != 2)
        {
            var values = line.WordCount == 1 ? "value" : "values";
            throw input.Fault(
                InputDiagnostics.UnknownLayout,
                $"The first line has {line.WordCount} {values}. "
                    + "It must give the number of jobs and the number of machines, such as '20 5'.",
                line
            );
        }

        return line;
    }

    private static long ReadCount(TextInput input, Line line, Word word, string noun)
    {
        var count = input.AsWholeNumber(word);
        if (count is null or 0)
        {
            throw input.Fault(
                InputDiagnostics.InvalidValue,
                $"The number of {noun} is {input.Quote(word)}. Give a whole number of 1 or more.",
                line,
                word
            );
        }

        return count.Value;
    }
}
