namespace FlowShop.Plugins.Formats;

/// <summary>Finds each job's value in a list, which may give an id or a label before each value.</summary>
internal static class ValuesOfJobs
{
    /// <summary>How many jobs a list has a value for.</summary>
    public static long CountIn(TextInput input, List<Line> rows)
    {
        var hasIds =
            rows.Count > 1
            && rows.TrueForAll(row => row.WordCount == 2)
            && Route.IsValid(rows.ConvertAll(row => input.AsWholeNumber(input.FirstWord(row))));
        return hasIds ? rows.Count : rows.Sum(row => (long)row.WordCount);
    }

    /// <summary>The words that give the values, each with the index of its job.</summary>
    /// <param name="input">The text.</param>
    /// <param name="list">The list.</param>
    /// <param name="noun">What the values are, for messages.</param>
    /// <param name="jobNames">The jobs' names.</param>
    public static IEnumerable<(int Job, Line Line, Word Word)> Find(
        TextInput input,
        Block list,
        string noun,
        List<string> jobNames
    )
    {
        var words = list.Rows.SelectMany(row => input.WordsOf(row).Select(word => (Line: row, Word: word))).ToList();
        var mayHaveIds = words.Count == 2L * jobNames.Count && list.Rows.TrueForAll(row => row.WordCount % 2 == 0);
        if (mayHaveIds)
        {
            var pairs = words.Chunk(2).ToList();
            if (JobsOf(pairs.ConvertAll(pair => input.AsWholeNumber(pair[0].Word)), jobNames) is { } jobsOfIds)
            {
                return jobsOfIds.Zip(pairs, (job, pair) => (job, pair[1].Line, pair[1].Word));
            }
        }

        if (words.Count != jobNames.Count)
        {
            var message = $"There are {words.Count} {noun} for {jobNames.Count} jobs. Give one for each.";
            throw input.Fault(InputDiagnostics.WrongCount, message, list.Rows[0]);
        }

        var jobs =
            list.Labels.Count == 0
                ? Enumerable.Range(0, jobNames.Count)
                : JobsOf(list.Labels.ConvertAll(label => (long?)label.Number), jobNames);
        if (jobs is null)
        {
            var message = $"The {noun} are labelled with other jobs than the times. Name each job once.";
            throw input.Fault(InputDiagnostics.InvalidName, message, list.Rows[0]);
        }

        return jobs.Zip(words, (job, value) => (job, value.Line, value.Word));
    }

    /// <summary>The index of the job that each id means; null unless they mean each job once.</summary>
    public static List<int>? JobsOf(List<long?> ids, List<string> jobNames)
    {
        if (ids.Count != jobNames.Count || ids.Contains(null))
        {
            return null;
        }

        // Ids may count from 0 where the jobs count from 1, and jobs with no numbers count by their places.
        var numbers = jobNames.ConvertAll(RowLabel.NumberIn);
        var areNumbered = !numbers.Contains(null) && numbers.Distinct().Count() == numbers.Count;
        var keys = numbers.Select((number, job) => areNumbered ? number!.Value : job).ToList();
        var shift = ids.Min()!.Value - keys.Min();
        var jobOfId = keys.Index().ToDictionary(key => key.Item + shift, key => key.Index);
        var meanEachJobOnce =
            ids.Distinct().Count() == ids.Count && ids.TrueForAll(id => jobOfId.ContainsKey(id!.Value));
        return meanEachJobOnce ? ids.ConvertAll(id => jobOfId[id!.Value]) : null;
    }
}
