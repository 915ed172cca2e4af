namespace FlowShop.Experiments;

/// <summary>Makes the exceptions that several parts of a comparison throw.</summary>
internal static class ExperimentErrors
{
    /// <summary>The experiment, or a file that it names, is wrong.</summary>
    public static InputException Invalid(string message) => new(ExperimentDiagnostics.InvalidExperiment, message);

    /// <inheritdoc cref="Invalid(string)"/>
    public static InputException Invalid(string message, string file, int? line = null) =>
        new(ExperimentDiagnostics.InvalidExperiment, message, new Location { File = file, Line = line });

    /// <summary>A worker does not start, or its engine differs from the comparison's.</summary>
    public static InputException WorkerUnusable(string message) => new(ExperimentDiagnostics.WorkerUnusable, message);
}
