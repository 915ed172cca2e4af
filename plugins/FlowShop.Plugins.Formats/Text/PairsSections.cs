using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads the sections that may follow the lines of pairs.</summary>
/// <remarks>
/// <c>Reldue</c> gives releases, due dates and weights. <c>SSD</c> gives sequence-dependent setups.
/// Anything else that would change the problem is refused, never skipped.
/// </remarks>
internal sealed class PairsSections(
    TextInput input,
    SizeLine size,
    string[] machineNames,
    InstanceBuilder builder,
    ReaderContext context
)
{
    /// <summary>A line under <c>Reldue</c> has a release, a due date, a deadline and a weight.</summary>
    private const int ReldueLineLength = 4;

    /// <summary>What <c>Reldue</c> gives for a date that the job does not have.</summary>
    private const decimal NoDate = -1;

    /// <summary>The index of the first unread line. The sections start after the size line and the jobs.</summary>
    private int _next = 1 + size.Jobs;

    /// <summary>Whether labels such as <c>M0</c> count the machines from 0 or from 1; null before the first.</summary>
    private int? _labelBase;

    private Line? NextLine => _next < input.Lines.Count ? input.Lines[_next] : null;

    public void Read()
    {
        var hasReadReldue = false;
        var hasReadSetups = false;
        while (NextLine is { } heading)
        {
            _next++;
            var word = input.FirstWord(heading);
            var standsAlone = heading.WordCount == 1;
            switch (input.TextOf(word).TrimEnd(':').ToString().ToUpperInvariant())
            {
                case "RELDUE" when standsAlone && !hasReadReldue:
                    ReadReldue(heading);
                    hasReadReldue = true;
                    break;
                case "SSD" when standsAlone && !hasReadSetups:
                    ReadSetups();
                    hasReadSetups = true;
                    break;
                case "LB" or "UB":
                    // This is the file's own note of a bound, which no result relies on.
                    break;
                default:
                    throw input.Fault(
                        InputDiagnostics.UnknownLayout,
                        $"{input.Quote(word)} is not expected here. Only one 'Reldue' and one 'SSD' section "
                            + "may follow the pairs; remove this, or put # before it.",
                        heading,
                        word
                    );
            }
        }
    }

    private void ReadReldue(Line heading)
    {
        var rows = input.Lines.Skip(_next).TakeWhile(line => !input.IsHeading(line)).ToList();
        _next += rows.Count;

        var wrongRow = rows.Find(row => row.WordCount != ReldueLineLength);
        if (rows.Count != size.Jobs || wrongRow is not null)
        {
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"'Reldue' needs a line of {ReldueLineLength} values for each of the {size.Jobs} jobs, "
                    + $"such as '-1 90 -1 2' for a due date of 90 and a weight of 2. It has {rows.Count} lines.",
                wrongRow ?? heading
            );
        }

        for (var job = 0; job < rows.Count; job++)
        {
            ReadReldueRow(rows[job], job);
        }
    }

    private void ReadReldueRow(Line row, int job)
    {
        var releaseWord = input.FirstWord(row);
        var dueWord = input.NextWord(row, releaseWord);
        var deadlineWord = input.NextWord(row, dueWord);
        var weightWord = input.NextWord(row, deadlineWord);

        if (input.ReadNumber(row, deadlineWord) != NoDate)
        {
            throw input.Fault(
                InputDiagnostics.OtherProblem,
                "The job has a deadline that must be met, which FlowShop does not handle. "
                    + "Put -1 third, and give it as a due date with a high weight.",
                row,
                deadlineWord
            );
        }

        input.Store(row, releaseWord, (builder, job), static (target, release) =>
            target.builder.SetRelease(target.job, release == NoDate ? 0 : release)
        );
        input.Store(row, dueWord, (builder, job), static (target, due) =>
            target.builder.SetDue(target.job, due == NoDate ? null : due)
        );
        input.Store(row, weightWord, (builder, job), static (target, weight) =>
            target.builder.SetWeight(target.job, weight)
        );
    }

    /// <summary>
    /// Reads a matrix of setups for each machine. A setup's row is the job before it, and its column the job after.
    /// </summary>
    private void ReadSetups()
    {
        InputLimits.CheckSetups(context, size.Jobs, size.Machines);

        var jobNames = Enumerable.Range(1, size.Jobs).Select(number => $"{number}").ToList();
        var diagonal = new SetupDiagonal(input);
        for (var matrix = 0; matrix < size.Machines; matrix++)
        {
            SkipMachineLabel(matrix);

            // The matrices come by rising machine number, which need not be the order of the route.
            var machine = Array.IndexOf(machineNames, $"{matrix + 1}");
            foreach (var from in jobNames)
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                var row = TakeSetupRow(matrix, from);
                ReadSetupRow(row, from, jobNames, machine, diagonal);
            }
        }

        diagonal.Report(context);
    }

    /// <summary>Skips a line such as <c>M0</c> above a matrix, if there is one, and checks its number.</summary>
    private void SkipMachineLabel(int matrix)
    {
        if (NextLine is not { } line || !input.IsHeading(line))
        {
            return;
        }

        var digits = string.Concat(input.TextOf(line).ToString().Where(char.IsAsciiDigit));
        if (!int.TryParse(digits, CultureInfo.InvariantCulture, out var label))
        {
            return;
        }

        var labelBase = label - matrix;
        _labelBase ??= labelBase;
        if (labelBase != _labelBase || labelBase is not (0 or 1))
        {
            throw input.Fault(
                InputDiagnostics.UnknownLayout,
                "The matrices under 'SSD' are not in the order of the machines' numbers. Sort them.",
                line
            );
        }

        _next++;
    }

    private Line TakeSetupRow(int matrix, string from)
    {
        var row = NextLine;
        if (row is null || row.WordCount != size.Jobs || input.IsHeading(row))
        {
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"'SSD' needs {size.Jobs} lines of {size.Jobs} setups for each of the {size.Machines} machines. "
                    + $"Matrix {matrix + 1} lacks the line for job {from}.",
                row ?? input.Lines[^1]
            );
        }

        _next++;
        return row;
    }

    private void ReadSetupRow(Line row, string from, List<string> jobNames, int machine, SetupDiagonal diagonal)
    {
        var word = input.FirstWord(row);
        foreach (var to in jobNames)
        {
            if (from == to)
            {
                diagonal.Add(machine, row, word);
            }
            else
            {
                input.Store(row, word, (builder, from, to, machine), static (target, time) =>
                    target.builder.SetSetup(target.from, target.to, time, target.machine)
                );
            }

            word = input.NextWord(row, word);
        }
    }
}
