namespace FlowShop.Plugins.Formats;

/// <summary>Makes the errors that readers of every layout throw.</summary>
internal static class Refusals
{
    /// <summary>The error for an input whose jobs take different routes through the machines.</summary>
    /// <param name="finding">What shows this, as the first half of a sentence.</param>
    /// <param name="place">Where it shows.</param>
    public static InputException JobShop(string finding, Location? place = null) =>
        new(
            InputDiagnostics.OtherProblem,
            $"{finding}, so this is a job shop. FlowShop schedules only shops where all jobs take one route.",
            place
        );

    /// <inheritdoc cref="JobShop"/>
    public static InputException SeveralFactories(string finding, Location? place) =>
        OtherProblem(finding, "a distributed flow shop, with several factories", "schedules one line", place);

    /// <inheritdoc cref="JobShop"/>
    public static InputException ParallelMachines(string finding, Location? place) =>
        OtherProblem(
            finding,
            "a hybrid flow shop, with parallel machines",
            "schedules one machine at each stage",
            place
        );

    /// <inheritdoc cref="JobShop"/>
    public static InputException FlexibleJobShop(string finding, Location? place) =>
        OtherProblem(finding, "a flexible job shop", "schedules only shops where all jobs take one route", place);

    /// <inheritdoc cref="JobShop"/>
    public static InputException OpenShop(string finding, Location? place) =>
        OtherProblem(finding, "an open shop", "schedules only shops where all jobs take one route", place);

    /// <summary>
    /// Adds a place in the input to an error of <see cref="InstanceBuilder"/>, which knows only the job and machine.
    /// </summary>
    public static InputException At(InputException refusal, Location place)
    {
        var diagnostic = refusal.Diagnostic;
        var location = place with { Job = diagnostic.Location?.Job, Machine = diagnostic.Location?.Machine };
        return new InputException(diagnostic.Descriptor, diagnostic.Message, location);
    }

    private static InputException OtherProblem(string finding, string problem, string limit, Location? place) =>
        new(InputDiagnostics.OtherProblem, $"{finding}, so this is {problem}. FlowShop {limit}.", place);
}
