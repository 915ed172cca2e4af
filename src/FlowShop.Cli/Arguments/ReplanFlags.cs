using System.CommandLine;
using System.Globalization;

namespace FlowShop.Cli;

/// <summary>The flags for planning again while the shop runs.</summary>
internal static class ReplanFlags
{
    public static Option<string> Now { get; } =
        Flag.WithValue(
            "--now",
            "2027-01-12T08:00|N",
            "What the plan began before this stays as it was, and nothing else starts sooner."
        );

    public static Option<string> Progress { get; } =
        Flag.WithValue("--progress", "FILE", "What was really done by now: rows of Job,Machine,Start,End.");

    public static Option<string> LeastGain { get; } =
        Flag.WithValue("--least-gain", "N", "A job moves only if the objective gains more than this. Default: 0.");

    /// <summary>The time of <see cref="Now"/> in a shop's units; null if it was not given.</summary>
    public static decimal? ParseNow(ParseResult arguments, Instance shop)
    {
        if (arguments.GetValue(Now) is not { } text)
        {
            return null;
        }

        if (Clock.ParseStart(text) is not { } moment)
        {
            return ParseAmount(text)
                ?? throw UsageError.InvalidValue(
                    Now.Name,
                    text,
                    "Write a moment such as 2027-01-12T08:00, or a number in the shop's unit of time."
                );
        }

        return shop.Clock?.TimeOf(moment)
            ?? throw UsageError.InvalidValue(
                Now.Name,
                text,
                $"The shop has no dates. Give a number in its unit of time, or add {RuleOptions.Start.Name}."
            );
    }

    public static decimal? ParseLeastGain(ParseResult arguments) =>
        arguments.GetValue(LeastGain) is { } text
            ? ParseAmount(text)
                ?? throw UsageError.InvalidValue(LeastGain.Name, text, "Give 0 or more, in the objective's unit.")
            : null;

    /// <summary>Null unless it is a number of zero or more that the model can hold.</summary>
    private static decimal? ParseAmount(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var amount)
        && amount <= Instance.MaxCost
            ? amount
            : null;
}
