using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Race;

/// <summary>Does each run of a race as a process of its own, and evaluates the sequence that it prints.</summary>
/// <param name="shops">The shops.</param>
/// <param name="threads">How many threads each run may use.</param>
/// <param name="runsAtOnce">How many runs go on at the same time.</param>
internal sealed partial class RaceRunner(IReadOnlyList<RaceShop> shops, int threads, int runsAtOnce)
{
    /// <summary>A time limit must be below this many seconds, so that twice as long can still be waited for.</summary>
    private const double TimeLimitCeiling = 1e6;

    /// <summary>A process is ended once it has taken twice its time limit and this many seconds more.</summary>
    private const double GraceSeconds = 30;

    /// <summary>Runs every competitor on every shop with each of its time limits.</summary>
    public RunResult[] RunAll(IReadOnlyList<Competitor> competitors)
    {
        var timeLimits = competitors.SelectMany(competitor => competitor.TimeLimits).Distinct().Order().ToList();
        RequireValidSettings(timeLimits);

        var runs = ListRuns(competitors, timeLimits);
        var folder = Directory.CreateTempSubdirectory("flowshop-race-");
        try
        {
            var shopFiles = SaveShops(folder);
            return RunInParallel(runs, shopFiles);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The makespan of the sequence with which an output ends, or null if it ends with none.</summary>
    private static decimal? Evaluate(Instance shop, string output)
    {
        var lastMatches = Number().Matches(output).TakeLast(shop.JobCount);
        var numbers = lastMatches.Select(match => int.Parse(match.Value, CultureInfo.InvariantCulture)).ToList();

        var firstNumber = numbers.Contains(0) ? 0 : 1;
        var holdsEachJobOnce = numbers.Order().SequenceEqual(Enumerable.Range(firstNumber, shop.JobCount));
        if (!holdsEachJobOnce)
        {
            return null;
        }

        int[] sequence = [.. numbers.Select(number => number - firstNumber)];
        return new Schedule(shop, sequence).Makespan;
    }

    // Nine digits always fit an int.
    [GeneratedRegex("[0-9]{1,9}")]
    private static partial Regex Number();

    private void RequireValidSettings(List<double> timeLimits)
    {
        var coresNeeded = (long)threads * runsAtOnce;
        var fitsTheCores = threads >= 1 && runsAtOnce >= 1 && coresNeeded <= Environment.ProcessorCount;
        var areLimitsValid = timeLimits.TrueForAll(limit => limit is > 0 and < TimeLimitCeiling);
        if (!fitsTheCores || !areLimitsValid)
        {
            throw new ArgumentException(
                "Time limits must be above zero, "
                    + $"and threads times runs at once from 1 to the {Environment.ProcessorCount} cores."
            );
        }
    }

    /// <summary>The competitors take turns, so that a slow spell of the computer falls on all of them alike.</summary>
    private List<Run> ListRuns(IReadOnlyList<Competitor> competitors, List<double> timeLimits)
    {
        var runs = new List<Run>();
        foreach (var timeLimit in timeLimits)
        {
            var entrants = competitors.Where(competitor => competitor.TimeLimits.Contains(timeLimit)).ToList();
            for (var shopIndex = 0; shopIndex < shops.Count; shopIndex++)
            {
                runs.AddRange(entrants.Select(competitor => new Run(competitor, shopIndex, timeLimit)));
            }
        }

        return runs;
    }

    private string[] SaveShops(DirectoryInfo folder)
    {
        var files = new string[shops.Count];
        for (var index = 0; index < shops.Count; index++)
        {
            files[index] = Path.Combine(folder.FullName, $"{index}.txt");
            shops[index].Save(files[index]);
        }

        return files;
    }

    private RunResult[] RunInParallel(List<Run> runs, string[] shopFiles)
    {
        var results = new RunResult[runs.Count];

        // Without buffering, the runs start one by one as they are listed.
        var indexes = Partitioner.Create(Enumerable.Range(0, runs.Count), EnumerablePartitionerOptions.NoBuffering);
        var options = new ParallelOptions { MaxDegreeOfParallelism = runsAtOnce };
        Parallel.ForEach(indexes, options, index =>
        {
            var run = runs[index];
            results[index] = RunProcess(run, shopFiles[run.ShopIndex]);
        });

        return results;
    }

    private RunResult RunProcess(Run run, string shopFile)
    {
        var command = run.Competitor.CommandFor(shopFile, run.TimeLimit, threads);
        var startInfo = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true };
        var timeout = TimeSpan.FromSeconds((2 * run.TimeLimit) + GraceSeconds);

        var stopwatch = Stopwatch.StartNew();
        try
        {
            using var process = Process.Start(startInfo)!;
            var output = process.StandardOutput.ReadToEndAsync();
            if (!process.WaitForExit(timeout))
            {
                process.Kill(entireProcessTree: true);
                return new RunResult(run, Makespan: null, stopwatch.Elapsed.TotalSeconds);
            }

            var seconds = stopwatch.Elapsed.TotalSeconds;
            var makespan = Evaluate(shops[run.ShopIndex].Instance, output.Result);
            return new RunResult(run, makespan, seconds);
        }
        catch (Win32Exception error)
        {
            // The program could not be started.
            Console.Error.WriteLine(error.Message);
            return new RunResult(run, Makespan: null, Seconds: 0);
        }
    }
}
