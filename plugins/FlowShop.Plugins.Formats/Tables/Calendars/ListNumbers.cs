namespace FlowShop.Plugins.Formats;

/// <summary>Reads the numbers of a list as lengths of time in the shop's unit.</summary>
internal static class ListNumbers
{
    /// <summary>Enough to tell one second of a day from the next.</summary>
    private const int MostDecimals = 6;

    /// <summary>A cell's number; null if it holds none.</summary>
    /// <exception cref="InputException">It depends on the decimal mark, and nothing says which that is.</exception>
    public static decimal? NumberIn(ListCell cell, ReaderContext context)
    {
        if (cell.Kind != CellKind.Number)
        {
            return null;
        }

        if (cell.Value is { IsSimple: true, Mark: NumberMark.None or NumberMark.StoredPoint })
        {
            return cell.Value.ToDecimal();
        }

        var parsed = cell.Value.IsSimple ? ParsedText.Of(cell.Text) : cell.Grid.ParsedTextOf(cell.Value);
        if (parsed.ByPoint is null || parsed.ByComma is null || parsed.ByPoint == parsed.ByComma)
        {
            return parsed.ByPoint ?? parsed.ByComma;
        }

        return Identifier.Parse<NumberMark>(context.Options.Get<string>("decimal")) switch
        {
            NumberMark.Point => parsed.ByPoint,
            NumberMark.Comma => parsed.ByComma,
            _ => throw cell.Fault(
                "may have decimals or thousands. "
                    + "Say which mark decimals follow, as with "
                    + $"{context.SettingNames.NameOption("table.decimal", "point")}.",
                InputDiagnostics.InvalidValue
            ),
        };
    }

    /// <summary>A number in the unit of its heading, or a duration such as 10 min; null for anything else.</summary>
    public static decimal? TimeIn(
        ListCell cell,
        string heading,
        ReaderContext context,
        TimeSpan? shopUnit,
        TimeSpan? bareUnit = null
    )
    {
        if (cell.Kind != CellKind.Duration)
        {
            var number = NumberIn(cell, context);
            return number is null ? null : Convert(number.Value, TimeUnits.MentionedIn(heading) ?? bareUnit, shopUnit);
        }

        if (shopUnit is null)
        {
            var setting = context.SettingNames.Name(RequestSetting.TimeUnit);
            throw cell.Fault($"has a unit, and the jobs' times have none. Add {setting}, or write a plain number.");
        }

        var parsed = cell.Grid.ParsedTextOf(cell.Value);
        var hasSeconds = parsed.IsTwoPartClock && context.Options.Get<string>("clock") == "m:ss";
        var unit = hasSeconds ? TimeSpan.FromSeconds(1) : TimeUnits.Minute;
        return (parsed.ByPoint ?? parsed.ByComma) is { } length ? Convert(length, unit, shopUnit) : null;
    }

    private static decimal Convert(decimal value, TimeSpan? from, TimeSpan? to) =>
        decimal.Round(TimeUnits.Convert(value, from, to), MostDecimals);
}
