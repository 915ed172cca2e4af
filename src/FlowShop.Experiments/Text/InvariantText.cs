using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>Writes and reads numbers and lists as text, the same in every locale.</summary>
internal static class InvariantText
{
    private const int MostNamesListed = 5;
    private const int FewestDecimals = 2;
    private const int MostDecimals = 6;
    private const double SmallestPValueShown = 1e-4;

    /// <summary>For example <c>1 run</c> or <c>1,200 runs</c>.</summary>
    public static string Count(long count, string noun)
    {
        var plural = count == 1 ? "" : "s";
        return string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{plural}");
    }

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string QuotedList(IEnumerable<string> names)
    {
        var all = names.ToList();
        var listed = string.Join(", ", all.Take(MostNamesListed).Select(name => $"'{name}'"));
        return all.Count > MostNamesListed ? $"{listed} and {all.Count - MostNamesListed} more" : listed;
    }

    /// <summary>Whether a percentage rounds to zero even with the most decimals that are ever shown.</summary>
    public static bool ShowsAsZero(double percent) => Math.Abs(percent) < 5e-7;

    /// <summary>A percentage with two decimals, or for a small one as many as show two of its digits.</summary>
    public static string Percent(double percent)
    {
        if (ShowsAsZero(percent))
        {
            return "0.00%";
        }

        var size = Math.Abs(percent);
        var decimalsForTwoDigits = 1 - (int)Math.Floor(Math.Log10(size));
        var decimals = Math.Clamp(decimalsForTwoDigits, FewestDecimals, MostDecimals);
        var sign = percent < 0 ? "-" : "";
        return $"{sign}{size.ToString($"F{decimals}", CultureInfo.InvariantCulture)}%";
    }

    /// <summary>Like <see cref="Percent"/>, with a plus before a positive percentage.</summary>
    public static string SignedPercent(double percent)
    {
        var hasNoPlus = percent < 0 || ShowsAsZero(percent);
        return hasNoPlus ? Percent(percent) : $"+{Percent(percent)}";
    }

    /// <summary>For example <c>0.0312</c> or <c>&lt; 0.0001</c>.</summary>
    public static string PValue(double pValue) =>
        pValue < SmallestPValueShown ? "< 0.0001" : pValue.ToString("0.####", CultureInfo.InvariantCulture);

    /// <summary>For example <c>p = 0.0312</c> or <c>p &lt; 0.0001</c>.</summary>
    public static string PValueStatement(double pValue) =>
        pValue < SmallestPValueShown ? $"p {PValue(pValue)}" : $"p = {PValue(pValue)}";

    /// <summary>For example <c>95% CI</c>, for an alpha of 0.05.</summary>
    public static string ConfidenceInterval(double alpha) =>
        FormattableString.Invariant($"{100 * (1 - alpha):0.##}% CI");

    /// <returns>Null if the text is no number.</returns>
    public static decimal? ParseNumber(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
