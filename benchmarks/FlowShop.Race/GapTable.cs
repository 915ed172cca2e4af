using System.Collections.Concurrent;

namespace FlowShop.Race;

/// <summary>One name at one time limit: its gap in percent on each course, null where it gave no sequence, and its longest run.</summary>
internal sealed record Standing(string Name, double Limit, IReadOnlyList<double?> Gaps, double LongestSeconds)
{
    public double? MeanGap => Gaps.Contains(null) ? null : Gaps.Average();
}

internal sealed record Standings(IReadOnlyList<Course> Courses, IReadOnlyList<Standing> Rows)
{
    public bool HasFailures => Rows.Any(row => row.MeanGap is null);

    public static Standings Run(List<Course> courses, Runner[] runners, int threads, int atOnce)
    {
        var limits = runners.SelectMany(runner => runner.Limits).Distinct().Order().ToList();
        if (
            threads < 1
            || atOnce < 1
            || (long)threads * atOnce > Environment.ProcessorCount
            || !limits.TrueForAll(limit => limit is > 0 and < 1e6)
        )
        {
            throw new ArgumentException(
                $"Time limits must be above zero, and threads times runs at once from 1 to the {Environment.ProcessorCount} cores."
            );
        }

        var folder = Directory.CreateTempSubdirectory("flowshop-race-");
        string FileOf(int course) => Path.Combine(folder.FullName, $"{course}.txt");
        var heats = (
            from limit in limits
            from course in Enumerable.Range(0, courses.Count)
            from runner in runners
            where runner.Limits.Contains(limit)
            select (Limit: limit, Course: course, Runner: runner)
        ).ToList();
        var finishes = new Finish[heats.Count];
        try
        {
            courses.Index().ToList().ForEach(course => course.Item.Save(FileOf(course.Index)));
            Parallel.ForEach(
                Partitioner.Create(heats.Index(), EnumerablePartitionerOptions.NoBuffering),
                new() { MaxDegreeOfParallelism = atOnce },
                heat =>
                    finishes[heat.Index] = heat.Item.Runner.Run(
                        courses[heat.Item.Course].Shop,
                        FileOf(heat.Item.Course),
                        heat.Item.Limit,
                        threads
                    )
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        var results = heats
            .Zip(finishes, (heat, finish) =>
                (heat.Runner.Name, heat.Limit, heat.Course, finish.Makespan, finish.Seconds)
            )
            .ToList();
        var best = courses
            .Select(
                (course, index) =>
                    course.Best ?? results.Where(result => result.Course == index).Min(result => result.Makespan)
            )
            .ToList();
        return new(
            courses,
            [
                .. results
                    .GroupBy(result => result.Name)
                    .SelectMany(named =>
                        named
                            .GroupBy(result => result.Limit)
                            .Select(runs => new Standing(
                                named.Key,
                                runs.Key,
                                [
                                    .. runs.GroupBy(run => run.Course)
                                        .Select(tries =>
                                            100
                                            * (((double?)tries.Min(run => run.Makespan) / (double?)best[tries.Key]) - 1)
                                        ),
                                ],
                                runs.Max(run => run.Seconds)
                            ))
                    ),
            ]
        );
    }

    public void Write(TextWriter output)
    {
        static string Show(double? gap) => gap is null ? "failed" : $"{gap:0.00}";
        output.WriteLine(
            $"| Solver | Limit | Longest run | Mean gap, % | {string.Join(" | ", Courses.Select(course => course.Shop.Name))} |"
        );
        output.WriteLine($"|---|{string.Concat(Enumerable.Repeat("---:|", Courses.Count + 3))}");
        foreach (var row in Rows)
        {
            output.WriteLine(
                $"| {row.Name} | {row.Limit} s | {row.LongestSeconds:0.0} s | {Show(row.MeanGap)} | {string.Join(" | ", row.Gaps.Select(Show))} |"
            );
        }
    }
}
