using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;

namespace FlowShop.Experiments;

/// <summary>
/// Expands the files, globs and ranges that an experiment lists into single inputs for the engine: paths, and names
/// such as <c>taillard:21</c>.
/// </summary>
internal static partial class InstanceSources
{
    /// <summary>Each input once, however many entries name it.</summary>
    public static IEnumerable<string> Of(Experiment experiment, ResultsFolder results) =>
        experiment.Instances.SelectMany(entry => Expand(entry, experiment.PathOf(entry), results)).Distinct();

    private static IEnumerable<string> Expand(string entry, string path, ResultsFolder results)
    {
        if (File.Exists(path))
        {
            return [path];
        }

        var scheme = SchemeAndRange().Match(entry);
        if (scheme.Success)
        {
            var isRange = scheme.Groups["last"].Success;
            return isRange ? ExpandRange(entry, scheme) : [entry];
        }

        if (entry.Contains('*', StringComparison.Ordinal))
        {
            return ExpandGlob(entry, path, results);
        }

        if (Directory.Exists(path))
        {
            throw ExperimentErrors.Invalid(
                $"The instance '{entry}' is a folder. Name its files with a glob, such as '{entry.TrimEnd('/')}/*.txt'."
            );
        }

        // There is no such file. The engine says so when it is asked to read it.
        return [path];
    }

    private static IEnumerable<string> ExpandRange(string entry, Match range)
    {
        var scheme = range.Groups["scheme"].Value;
        var first = int.Parse(range.Groups["first"].Value, CultureInfo.InvariantCulture);
        var last = int.Parse(range.Groups["last"].Value, CultureInfo.InvariantCulture);
        if (first > last)
        {
            throw ExperimentErrors.Invalid($"The range '{entry}' runs backwards. Put the smaller number first.");
        }

        return Enumerable.Range(first, last - first + 1).Select(number => $"{scheme}:{number}");
    }

    private static List<string> ExpandGlob(string entry, string path, ResultsFolder results)
    {
        // The path ends with the entry. A star before that is part of the base folder's name, and no wildcard.
        var firstWildcard = path.IndexOf('*', path.Length - entry.Length);
        var patternStart = path.LastIndexOfAny(['/', Path.DirectorySeparatorChar], firstWildcard) + 1;

        List<string> files;
        try
        {
            files = FindFiles(folder: path[..patternStart], pattern: path[patternStart..], results);
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw ExperimentErrors.Invalid(
                $"The glob '{entry}' cannot be followed: {error.Message} Mend it, or list the files."
            );
        }

        if (files.Count == 0)
        {
            throw ExperimentErrors.Invalid($"The glob '{entry}' matches no file. Check it: it was tried as '{path}'.");
        }

        return files;
    }

    /// <returns>The paths, sorted. Each begins with the folder as the user wrote it.</returns>
    private static List<string> FindFiles(string folder, string pattern, ResultsFolder results)
    {
        // As in a shell, a star matches no hidden file. Nor does it match the lock file of an open workbook.
        var matcher = new Matcher().AddInclude(pattern).AddExclude("**/.*").AddExclude("**/~$*");

        // The dot makes an empty name stand for the current folder.
        var searched = Path.Combine(".", folder);
        return
        [
            .. matcher
                .GetResultsInFullPath(searched)
                .Where(fullPath => !results.Owns(fullPath))
                .Select(fullPath => Path.Combine(folder, Path.GetRelativePath(searched, fullPath)))
                .Order(StringComparer.Ordinal),
        ];
    }

    // A scheme has two characters or more, since one letter before a colon is a Windows drive.
    [GeneratedRegex(@"^(?<scheme>[A-Za-z][A-Za-z0-9-]+):(?:(?<first>[0-9]{1,6})-(?<last>[0-9]{1,6})$)?")]
    private static partial Regex SchemeAndRange();
}
