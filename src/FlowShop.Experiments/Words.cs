using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>Numbers and lists as text, the same in every locale.</summary>
internal static class Words
{
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string List(IEnumerable<string> names)
    {
        var all = names.ToList();
        return string.Join(", ", all.Take(5).Select(name => $"'{name}'"))
            + (all.Count > 5 ? $" and {all.Count - 5} more" : "");
    }

    /// <summary>Two decimals, or for a small number as many as show two of its digits.</summary>
    public static string Percent(double value, bool signed = false)
    {
        var decimals = Math.Abs(value) < 5e-7 ? 2 : Math.Clamp(1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 2, 6);
        var digits = Math.Abs(value).ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return $"{(Math.Abs(value) < 5e-7 ? "" : value < 0 ? "-" : signed ? "+" : "")}{digits}%";
    }

    public static string Chance(double chance) =>
        chance < 1e-4 ? "< 0.0001" : $"= {chance.ToString("0.####", CultureInfo.InvariantCulture)}";

    public static decimal? ParseNumber(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
