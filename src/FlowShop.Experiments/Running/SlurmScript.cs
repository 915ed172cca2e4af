using System.Text;

namespace FlowShop.Experiments;

/// <summary>Fills in the job-array script.</summary>
internal static class SlurmScript
{
    /// <summary>For a budget of iterations with no stored run to go by. A task that needs longer goes on when it is submitted again.</summary>
    private static readonly TimeSpan Guess = TimeSpan.FromHours(1);

    public static string Write(Plan plan, Ledger ledger, ResultsFolder folder, IReadOnlyList<string> command, int tasks)
    {
        if (folder.Root.Any(letter => char.IsControl(letter) || letter is '"' or '\\'))
        {
            throw folder.Fault(
                "Slurm cannot take a folder whose path has a double quote, a backslash or a control character. Name another."
            );
        }

        var longest = plan.Shares(tasks).Max(share => Forecast.Of(plan, ledger, share, workers: 1) ?? Guess);
        var script = Template.Fill(
            "array.sbatch",
            new()
            {
                ["name"] =
                    $"flowshop-{string.Concat(plan.Experiment.Name.Take(40).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'))}",
                ["tasks"] = $"{tasks}",
                ["threads"] = $"{plan.Experiment.Threads}",

                // A quarter more and five minutes, for starting, warming up and the report.
                ["minutes"] = $"{(long)Math.Ceiling(longest.TotalMinutes * 1.25) + 5}",
                ["logs"] = folder.SlurmLogs.Replace("%", "%%", StringComparison.Ordinal),
                ["folder"] = Quote(Environment.CurrentDirectory),
                ["command"] = string.Join(' ', command.Select(Quote)),
            }
        );
        folder.Guard(() => Directory.CreateDirectory(folder.SlurmLogs));
        return folder.Replace(ResultsFolder.Script, stream => stream.Write(Encoding.UTF8.GetBytes(script)));
    }

    private static string Quote(string word) =>
        word.Length > 0
        && word.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '/' or '.' or '-' or '_' or ':')
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
