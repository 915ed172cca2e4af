using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>Finds the sheet, column or instance that the user asked for by its name or its number.</summary>
internal static class NameOrNumber
{
    private const int MaxNamesOffered = 40;

    /// <summary>The index, from 0, of what was asked for.</summary>
    /// <param name="wanted">A name in any letter case, or else a number from 1.</param>
    /// <param name="names">The names of all that there are.</param>
    /// <param name="noun">What they are, for the message.</param>
    /// <exception cref="InputException">There is no such name or number.</exception>
    public static int Pick(string wanted, IReadOnlyList<string> names, string noun)
    {
        for (var index = 0; index < names.Count; index++)
        {
            if (names[index].Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return index;
            }
        }

        var isNumber = int.TryParse(wanted, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= 1 && number <= names.Count)
        {
            return number - 1;
        }

        throw new InputException(
            InputDiagnostics.UnknownLayout,
            $"There is no {noun} {Quoting.Quote(wanted)}. "
                + $"Give a number from 1 to {names.Count}, or one of {Quoting.List(names, MaxNamesOffered)}."
        );
    }
}
