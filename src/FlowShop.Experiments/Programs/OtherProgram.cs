using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>A variant's command, checked, and with its executable found. Immutable.</summary>
internal sealed class OtherProgram
{
    /// <summary>What a program's stamp has in the place of a plugin's role.</summary>
    public const string Role = "program";

    private const string Seconds = "{seconds}";
    private const string Iterations = "{iterations}";
    private const int StampBytes = 8;

    // A program is ended a second after its time limit, or a tenth of a long limit.
    private const double GraceFactor = 1.1;
    private static readonly TimeSpan LeastGrace = TimeSpan.FromSeconds(1);

    private readonly IReadOnlyList<string> _command;
    private readonly string _executable;
    private readonly string _folder;

    private OtherProgram(IReadOnlyList<string> command, string folder)
    {
        _command = command;
        _folder = folder;
        _executable = FindExecutable(command[0], folder);
        var options = new Dictionary<string, string>
        {
            ["command"] = JsonSerializer.Serialize(command, JsonFormats.Lines),
        };
        Stamp = new PluginStamp(Role, Path.GetFileName(command[0]), Version: "", HashOfFiles(), options);
    }

    /// <summary>It changes with the command, the executable, and any file that an argument names.</summary>
    public PluginStamp Stamp { get; }

    /// <exception cref="InputException">The command is wrong, or is not allowed.</exception>
    public static OtherProgram Of(Variant variant, Experiment experiment, ComparisonOptions options)
    {
        var command = variant.Command!;
        Require(command is [{ Length: > 0 }, ..], "The command is empty. List a program and its arguments.");
        Require(
            options.AllowCommands,
            $"It runs the program '{command[0]}'. "
                + $"If you trust the experiment, add {options.NameForUser(nameof(options.AllowCommands))}."
        );
        Require(
            !command.Any(word => word.Contains('\0', StringComparison.Ordinal)),
            "The command has a null character."
        );
        Require(!VariantGrid.HasChoices(variant.Request), "A command takes no solver, part or option. Remove those.");

        var hasIterations = experiment.Iterations is not null;
        var (lacking, given) = hasIterations ? (Seconds, Iterations) : (Iterations, Seconds);
        Require(!Mentions(command, lacking), $"The experiment's budget gives no {lacking}. Pass {given} instead.");
        Require(
            Mentions(command, ProgramCall.MatrixFile) || Mentions(command, ProgramCall.JsonFile),
            $"The command is not told the shop. Add {ProgramCall.MatrixFile} or {ProgramCall.JsonFile} to it."
        );
        return new OtherProgram(command, Path.GetFullPath(Path.Combine(".", experiment.BaseFolder)));
    }

    public ProgramCall CallFor(SolveRequest request, RunBudget budget)
    {
        var values = new Dictionary<string, IFormattable?>
        {
            ["{seed}"] = request.Seed,
            ["{threads}"] = budget.Threads,
            [Seconds] = (decimal?)request.TimeLimit?.TotalSeconds,
            [Iterations] = request.Iterations,
        };
        var timeout = request.TimeLimit is { } limit ? WithGrace(limit) : budget.Timeout;
        return new ProgramCall(_executable, [.. _command.Skip(1).Select(Fill)], _folder, timeout);

        string Fill(string argument)
        {
            foreach (var (placeholder, value) in values)
            {
                var text = value?.ToString(format: null, CultureInfo.InvariantCulture);
                argument = argument.Replace(placeholder, text, StringComparison.Ordinal);
            }

            return argument;
        }
    }

    /// <summary>A program that sees only the times solves another shop than the one that it is judged on.</summary>
    public IEnumerable<Diagnostic> Warnings(ResolvedVariant variant, List<ResolvedInstance> instances)
    {
        var withMore = instances.Find(instance => NeedsMoreThanTimes(instance.Shop, variant.Objective));
        if (withMore is not null && !Mentions(_command, ProgramCall.JsonFile))
        {
            yield return new Diagnostic(
                ExperimentDiagnostics.Caveat,
                $"'{variant.Name}' is given only the times of '{withMore.Name}', and is judged on its other data too. "
                    + $"Pass {ProgramCall.JsonFile}, unless the program knows them."
            );
        }
    }

    private static bool NeedsMoreThanTimes(Instance shop, Objective objective)
    {
        var hasWeights = Enumerable.Range(0, shop.JobCount).Any(job => shop.Weights[job] != shop.Weights[0]);
        var hasDataForObjective = objective != Objective.Makespan && (hasWeights || shop.HasDueDates);
        return shop.Rules != ShopRules.None || shop.HasConstraints || hasDataForObjective;
    }

    private static TimeSpan WithGrace(TimeSpan limit) => new[] { limit + LeastGrace, limit * GraceFactor }.Max();

    private static bool Mentions(IReadOnlyList<string> command, string placeholder) =>
        command.Skip(1).Any(argument => argument.Contains(placeholder, StringComparison.Ordinal));

    private static void Require(bool condition, string messageIfFalse)
    {
        if (!condition)
        {
            throw ExperimentErrors.Invalid(messageIfFalse);
        }
    }

    /// <summary>A bare name is looked for on the PATH, as a shell would. A path starts at the experiment.</summary>
    private static string FindExecutable(string name, string folder)
    {
        var isBareName = Path.GetFileName(name) == name;
        var onPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = isBareName ? onPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) : [folder];
        string[] names = OperatingSystem.IsWindows() ? [$"{name}.exe", name] : [name];

        var paths = folders.SelectMany(place => names.Select(file => Path.GetFullPath(Path.Combine(place, file))));
        var remedy = isBareName ? $"For one beside the experiment, write ./{name}." : "Check its path.";
        return paths.FirstOrDefault(File.Exists)
            ?? throw ExperimentErrors.Invalid($"The program '{name}' was not found. {remedy}");
    }

    private string HashOfFiles()
    {
        // An argument such as --model=net.bin names a file after its equals sign.
        var names = _command.Skip(1).SelectMany(argument => new[] { argument, argument.Split('=', 2)[^1] });
        var named = names.Distinct().Select(name => Path.Combine(_folder, name));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var path in named.Prepend(_executable).Where(IsFileWithContent))
        {
            try
            {
                using var file = File.OpenRead(path);
                hash.AppendData(SHA256.HashData(file));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw ExperimentErrors.Invalid($"The command's file cannot be read: {error.Message}");
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, StampBytes);
    }

    /// <summary>A device or a pipe has no length, and reading it might never end.</summary>
    private static bool IsFileWithContent(string path) =>
        File.Exists(path)
        && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
            is FileInfo { Exists: true, Length: > 0 };
}
