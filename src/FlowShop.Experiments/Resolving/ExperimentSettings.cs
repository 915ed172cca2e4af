namespace FlowShop.Experiments;

/// <summary>Checks the settings of an experiment that need neither a plugin nor a file to be judged.</summary>
internal static class ExperimentSettings
{
    /// <exception cref="InputException">A setting is out of range, or two do not go together.</exception>
    public static void RequireValid(Experiment experiment)
    {
        RequireValidBudget(experiment);

        var seeds = experiment.Seeds;
        Require(
            seeds.Count > 0 && seeds.Distinct().Count() == seeds.Count,
            "The seeds are empty or hold one twice. List different ones."
        );
        Require(experiment.Margin is >= 0 and <= 100, "The margin is in percent. Give 0 to 100; the usual one is 0.1.");
        Require(
            experiment.Alpha is > 0 and < 0.5,
            "Alpha is a chance. Give more than 0 and less than 0.5; the usual one is 0.05."
        );
        Require(
            experiment.Variants.All(variant => variant.Request.StartFrom is null),
            "A variant starts from an order, which would fit only one instance. Leave StartFrom out."
        );
        Require(
            experiment.ReferenceColumn is null || experiment.Reference is not null,
            "There is a referenceColumn but no reference. Name the CSV file too."
        );
    }

    public static void RequireNoTuning(Experiment experiment) =>
        Require(
            experiment is { Space: [], Runs: null, Test: [] },
            "The experiment has 'space', 'runs' or 'test', which are for tuning. Tune it, or remove those."
        );

    private static void RequireValidBudget(Experiment experiment)
    {
        object?[] budgets = [experiment.TimeLimit, experiment.TimeFactor, experiment.Iterations];
        Require(
            budgets.Count(budget => budget is not null) <= 1,
            "The experiment has more than one budget. Keep one of timeLimit, timeFactor and iterations."
        );
        Require(
            experiment.TimeFactor is null or > 0,
            "The time factor must be above zero. The literature uses 30, 60 or 90."
        );

        var isTimeLimitInRange = experiment.TimeLimit is not { } timeLimit || IsInRange(timeLimit);
        Require(
            isTimeLimitInRange && IsInRange(experiment.Timeout),
            "The time limit or the timeout is out of range. "
                + $"Give more than zero seconds and at most {SolveRequest.LongestTimeLimit.Days} days."
        );
        Require(experiment.Iterations is null or >= 1, "The number of iterations must be 1 or more.");
        Require(
            experiment.Threads >= 1 && experiment.Threads <= SolveRequest.MostThreads,
            $"The number of threads must be 1 to {SolveRequest.MostThreads}."
        );
    }

    private static bool IsInRange(TimeSpan time) => time > TimeSpan.Zero && time <= SolveRequest.LongestTimeLimit;

    private static void Require(bool condition, string messageIfFalse)
    {
        if (!condition)
        {
            throw ExperimentErrors.Invalid(messageIfFalse);
        }
    }
}
