using System.ComponentModel;
using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>One run of another program inside a worker. It hands over the shop, and checks the order printed.</summary>
internal sealed class ProgramRun(FlowShopEngine engine, Instance shop, SolveRequest request)
{
    private const int MostCharactersQuoted = 80;

    public WorkerReply Do(ProgramCall call)
    {
        var scratch = Directory.CreateTempSubdirectory("flowshop-");
        try
        {
            var ending = ChildProgram.Run(call with { Arguments = WithShopFiles(call.Arguments, scratch) }, scratch);
            var reply = ending.Failure is null ? Judge(ending) : new WorkerReply { Failure = ending.Failure };
            return reply with
            {
                Seconds = StoredSeconds.Of(ending.Elapsed),
                CpuSeconds = ending.CpuTime is { } cpuTime ? StoredSeconds.Of(cpuTime) : null,
                HasTimedOut = ending.HasTimedOut,
                MayHaveBeenSignalled = ending.MayHaveBeenSignalled,
            };
        }
        catch (Win32Exception error)
        {
            return new WorkerReply { Failure = $"It cannot be started: {error.Message}" };
        }
        catch (FlowShopException error)
        {
            return new WorkerReply { Failure = $"{error.Diagnostic.Id}: {error.Diagnostic.Message}" };
        }
        finally
        {
            ChildProgram.Remove(scratch);
        }
    }

    /// <summary>Each run has its own copies, since a program may write to its input.</summary>
    private string[] WithShopFiles(string[] arguments, DirectoryInfo scratch)
    {
        Supply(ProgramCall.MatrixFile, "shop.txt", WriteMatrix);
        Supply(ProgramCall.JsonFile, "shop.json", WriteJson);
        return arguments;

        void Supply(string placeholder, string name, Action<Stream> write)
        {
            if (!arguments.Any(argument => argument.Contains(placeholder, StringComparison.Ordinal)))
            {
                return;
            }

            var path = Path.Combine(scratch.FullName, name);
            using var file = File.Create(path);
            write(file);
            arguments = Array.ConvertAll(arguments, text => text.Replace(placeholder, path, StringComparison.Ordinal));
        }
    }

    private void WriteMatrix(Stream file)
    {
        using var text = new StreamWriter(file) { NewLine = "\n" };
        text.WriteLine(FormattableString.Invariant($"{shop.JobCount} {shop.MachineCount}"));
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            var times = Enumerable.Range(0, shop.JobCount).Select(job => shop.ToTime(shop.Time(job, machine)));
            text.WriteLine(string.Join(' ', times.Select(time => time.ToString(CultureInfo.InvariantCulture))));
        }
    }

    private void WriteJson(Stream file) =>
        engine.Export(engine.Evaluate(Schedule.InListedOrder(shop), request), file, ".shop.json");

    private WorkerReply Judge(ProgramEnding ending)
    {
        if (ParseOrder(ending.LastLine) is not { } order)
        {
            var line = ending.LastLine;
            var quoted = line.Length > MostCharactersQuoted ? $"{line[..MostCharactersQuoted]}…" : line;
            return new WorkerReply
            {
                Failure = $"Its last line is no order of the jobs 1 to {shop.JobCount}, each once: '{quoted}'",
            };
        }

        var result = engine.Evaluate(new Schedule(shop, order), request);
        if (!result.IsAllowed)
        {
            return new WorkerReply { Failure = $"Its order breaks a constraint: {result.Violations[0].Message}" };
        }

        return new WorkerReply
        {
            Sequence = order,
            LowerBound = result.LowerBound,
            History = [StoredSeconds.Of(ending.Elapsed), (double)result.Value],
        };
    }

    /// <summary>Takes <c>3 1 2</c>, and a list as most languages print one: <c>[3, 1, 2]</c>.</summary>
    /// <returns>The jobs, numbered from 0. Null if the line is no order of all the jobs.</returns>
    private int[]? ParseOrder(string line)
    {
        var words = line.Trim('[', ']', '(', ')').Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
        var jobs = Array.ConvertAll(words, word =>
            int.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number - 1 : -1
        );
        return jobs.Order().SequenceEqual(Enumerable.Range(0, shop.JobCount)) ? jobs : null;
    }
}
