using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;

namespace FlowShop.Experiments;

/// <summary>Reads the instances that an experiment lists.</summary>
internal static partial class InstanceList
{
    public static List<PlannedInstance> Read(
        FlowShopEngine engine,
        Experiment experiment,
        ResultsFolder folder,
        List<Diagnostic> diagnostics
    )
    {
        var sources = experiment.Instances.SelectMany(entry => Expand(entry, experiment.BaseFolder, folder)).Distinct();
        var options = experiment.ReadOptions with
        {
            SetupsFile = experiment.ReadOptions.SetupsFile is { } setups
                ? Path.Combine(experiment.BaseFolder, setups.Replace('\\', '/'))
                : null,
        };
        var read = sources
            .Select(source => new PlannedInstance(engine.Read(source, options), source))
            .Concat(
                experiment.Shops.Select(shop =>
                    shop.Rules.HasFlag(ShopRules.FrozenJobs)
                        ? throw Fault(
                            $"The shop '{shop.Name}' has frozen jobs, which an experiment cannot take. Give the whole shop."
                        )
                        : new PlannedInstance(shop.WithRules(options.Rules), shop.Name)
                )
            );
        var distinct = new OrderedDictionary<string, PlannedInstance>();
        foreach (var instance in read)
        {
            if (!distinct.TryAdd(instance.Hash, instance))
            {
                diagnostics.Add(
                    new(
                        ExperimentDiagnostics.Caveat,
                        $"'{instance.Source}' is the same shop as '{distinct[instance.Hash].Source}', and is left out so that it does not count twice."
                    )
                );
            }
        }

        // A reader says the same of every file of a set.
        diagnostics.AddRange(
            distinct
                .Values.SelectMany(instance => instance.Shop.Diagnostics)
                .GroupBy(found => found.Id)
                .Select(same =>
                    same.Count() == 1
                        ? same.First()
                        : same.First() with
                        {
                            Message = $"{same.First().Message} The like holds for {same.Count() - 1} more.",
                        }
                )
        );
        return NameApart([.. distinct.Values], experiment.BaseFolder);
    }

    private static List<PlannedInstance> NameApart(List<PlannedInstance> instances, string baseFolder)
    {
        var counts = instances.CountBy(instance => instance.Name).ToDictionary();
        var taken = new HashSet<string>();
        return instances.ConvertAll(instance =>
        {
            var name =
                counts[instance.Name] > 1 && File.Exists(instance.Source)
                    ? Path.GetRelativePath(Path.Combine(".", baseFolder), instance.Source).Replace('\\', '/')
                    : instance.Name;
            return instance with { Name = taken.Add(name) ? name : $"{name} ({instance.Hash[..8]})" };
        });
    }

    private static IEnumerable<string> Expand(string entry, string baseFolder, ResultsFolder folder)
    {
        // A file written on Windows should work elsewhere.
        var path = Path.Combine(baseFolder, entry.Replace('\\', '/'));
        if (File.Exists(path))
        {
            return [path];
        }

        if (Scheme().Match(entry) is { Success: true } named)
        {
            return named.Groups["last"].Success ? Range(entry, named) : [entry];
        }

        return entry.Contains('*', StringComparison.Ordinal) ? Glob(entry, path, folder)
            : Directory.Exists(path)
                ? throw Fault(
                    $"The instance '{entry}' is a folder. Name its files with a glob, such as '{entry.TrimEnd('/')}/*.txt'."
                )
            : [path];
    }

    private static IEnumerable<string> Range(string entry, Match range)
    {
        var (first, last) = (
            int.Parse(range.Groups["first"].Value, CultureInfo.InvariantCulture),
            int.Parse(range.Groups["last"].Value, CultureInfo.InvariantCulture)
        );
        return first <= last
            ? Enumerable.Range(first, last - first + 1).Select(number => $"{range.Groups["scheme"]}:{number}")
            : throw Fault($"The range '{entry}' runs backwards. Put the smaller number first.");
    }

    private static List<string> Glob(string entry, string path, ResultsFolder folder)
    {
        var star = path.IndexOf('*', path.Length - entry.Length);
        var root = path[..(path.LastIndexOfAny(['/', Path.DirectorySeparatorChar], star) + 1)];
        List<string> files;
        try
        {
            // As in a shell, a star does not match a hidden file; nor the lock file of an open workbook.
            files =
            [
                .. new Matcher()
                    .AddInclude(path[root.Length..])
                    .AddExclude("**/.*")
                    .AddExclude("**/~$*")
                    .GetResultsInFullPath(Path.Combine(".", root))
                    .Where(file => !folder.Owns(file))
                    .Select(file => Path.Combine(root, Path.GetRelativePath(Path.Combine(".", root), file)))
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw Fault($"The glob '{entry}' cannot be followed: {error.Message} Mend it, or list the files.");
        }

        return files.Count > 0
            ? files
            : throw Fault($"The glob '{entry}' matches no file. Check it: it was tried as '{path}'.");
    }

    private static InputException Fault(string message) => new(ExperimentDiagnostics.InvalidExperiment, message);

    // Two letters or more, since one is a Windows drive.
    [GeneratedRegex(@"^(?<scheme>[A-Za-z][A-Za-z0-9-]+):(?:(?<first>[0-9]{1,6})-(?<last>[0-9]{1,6})$)?")]
    private static partial Regex Scheme();
}
