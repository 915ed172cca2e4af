namespace FlowShop.Plugins.Formats;

/// <summary>The first line of the benchmarks' text layouts: the number of jobs, then the number of machines.</summary>
/// <remarks>The two may also stand on a line each.</remarks>
internal readonly record struct SizeLine(int Jobs, int Machines)
{
    public long Operations => (long)Jobs * Machines;

    /// <summary>Reads the first line, and refuses a size past the limit before anything is allocated for it.</summary>
    public static SizeLine Read(TextInput input, ReaderContext context)
    {
        var isOnTwoLines = LineCountIn(input) == 2;
        var line = isOnTwoLines ? input.Lines[0] : RequireLineOfTwoWords(input);
        var lineOfMachines = isOnTwoLines ? input.Lines[1] : input.WithoutFirstWord(line);
        return Of(ReadCount(input, line, "jobs"), ReadCount(input, lineOfMachines, "machines"), input, line, context);
    }

    /// <summary>How many lines the size takes: two if they have a number each, and longer ones follow.</summary>
    public static int LineCountIn(TextInput input)
    {
        var areSingle =
            input.Lines is [{ WordCount: 1 } first, { WordCount: 1 } second, ..]
            && input.AsWholeNumber(input.FirstWord(first)) > 0
            && input.AsWholeNumber(input.FirstWord(second)) > 0;
        return areSingle && input.Lines.Skip(2).Take(3).Any(line => line.WordCount > 1) ? 2 : 1;
    }

    /// <summary>The input with one line for its size, so that its rows begin with the second.</summary>
    public static TextInput WithOneLine(TextInput input) =>
        LineCountIn(input) == 1 ? input : input.Part([input.Lines[0], .. input.Lines.Skip(2)], input.Name);

    /// <summary>A size that some line gives, unless it is past the limit.</summary>
    public static SizeLine Of(long jobs, long machines, TextInput input, Line line, ReaderContext context)
    {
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
            OtherProblems.RefuseByLongSizeLine(input);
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

    /// <summary>Reads the first word of a line as a number of jobs or machines.</summary>
    public static long ReadCount(TextInput input, Line line, string noun)
    {
        var word = input.FirstWord(line);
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
