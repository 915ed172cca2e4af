using System.CommandLine;
using System.Globalization;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>
/// Reads the text of a flag as a number, a choice or a date. A flag that was not given reads as null.
/// </summary>
/// <remarks>The parser could convert the values itself, but its errors would give no remedy.</remarks>
internal static class FlagValues
{
    /// <summary>A shorter time could be rounded to zero.</summary>
    private const double LeastSeconds = 1e-6;

    /// <summary>A whole number may be written as 1e6.</summary>
    private const NumberStyles WholeNumberStyles = NumberStyles.Integer | NumberStyles.AllowExponent;

    /// <summary>The values of a repeatable flag; none if it was not given.</summary>
    public static string[] GetAll(this ParseResult arguments, Option<string[]> flag) => arguments.GetValue(flag) ?? [];

    public static bool WasGiven(this ParseResult arguments, Option flag) =>
        arguments.GetResult(flag) is { Implicit: false };

    public static TEnum? GetChoice<TEnum>(this ParseResult arguments, Option<string> flag)
        where TEnum : struct, Enum
    {
        if (arguments.GetValue(flag) is not { } text)
        {
            return null;
        }

        return Identifier.Parse<TEnum>(text)
            ?? throw UsageError.InvalidValue(flag.Name, text, Spelling.Suggest(text, Identifier.All<TEnum>()));
    }

    public static int? GetInt(this ParseResult arguments, Option<string> flag, int least, int most = int.MaxValue) =>
        (int?)arguments.GetLong(flag, least, most);

    public static long? GetLong(
        this ParseResult arguments,
        Option<string> flag,
        long least = long.MinValue,
        long most = long.MaxValue
    )
    {
        if (arguments.GetValue(flag) is not { } text)
        {
            return null;
        }

        return ParseLong(flag.Name, text, least, most);
    }

    /// <summary>Reads a whole number from the text of the flag or argument with this name.</summary>
    public static long ParseLong(string name, string text, long least = long.MinValue, long most = long.MaxValue)
    {
        var isWhole = long.TryParse(text, WholeNumberStyles, CultureInfo.InvariantCulture, out var number);
        if (isWhole && number >= least && number <= most)
        {
            return number;
        }

        throw UsageError.InvalidValue(name, text, AskForWholeNumber(least, most));
    }

    public static double? GetNumber(this ParseResult arguments, Option<string> flag)
    {
        if (arguments.GetValue(flag) is not { } text)
        {
            return null;
        }

        if (TryParseNumber(text, out var number) && double.IsFinite(number))
        {
            return number;
        }

        throw UsageError.InvalidValue(flag.Name, text, "Give a number, with a point for decimals and no unit.");
    }

    public static TimeSpan? GetSeconds(this ParseResult arguments, Option<string> flag)
    {
        if (arguments.GetValue(flag) is not { } text)
        {
            return null;
        }

        var mostSeconds = SolveRequest.LongestTimeLimit.TotalSeconds;
        if (TryParseNumber(text, out var seconds) && seconds >= LeastSeconds && seconds <= mostSeconds)
        {
            return TimeSpan.FromSeconds(seconds);
        }

        var remedy = $"Give a number of seconds above 0 and up to {mostSeconds}, such as 10 or 0.5.";
        throw UsageError.InvalidValue(flag.Name, text, remedy);
    }

    public static DateTime? GetDateTime(this ParseResult arguments, Option<string> flag)
    {
        if (arguments.GetValue(flag) is not { } text)
        {
            return null;
        }

        const string Remedy = "Write the year first and no time zone, as in 2027-01-04 or \"2027-01-04 06:00\".";
        return Clock.ParseStart(text) ?? throw UsageError.InvalidValue(flag.Name, text, Remedy);
    }

    public static TimeSpan? GetTimeUnit(this ParseResult arguments, Option<string> flag)
    {
        if (arguments.GetValue(flag) is not { } text)
        {
            return null;
        }

        const string Remedy = "Use seconds, minutes, hours or days.";
        return Clock.ParseUnit(text) ?? throw UsageError.InvalidValue(flag.Name, text, Remedy);
    }

    private static bool TryParseNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    private static string AskForWholeNumber(long least, long most)
    {
        if (most < long.MaxValue)
        {
            return $"Give a whole number from {least} to {most}.";
        }

        return least > long.MinValue ? $"Give a whole number of {least} or more." : "Give a whole number.";
    }
}
