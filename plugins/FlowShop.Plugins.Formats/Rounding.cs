namespace FlowShop.Plugins.Formats;

/// <summary>Cuts the times that do not end, such as 40 seconds in minutes, to what the exact model holds.</summary>
/// <remarks>
/// Work is rounded down and due dates up, so rounding alone makes no job late and no shop infeasible. A number that
/// ends is left as it is.
/// </remarks>
/// <param name="builder">The builder that the times go to. It is told if one was cut.</param>
/// <param name="totalWork">Adds up all times of the shop. It is called only if one has to be rounded.</param>
/// <param name="jobCount">The number of jobs.</param>
internal sealed class Rounding(InstanceBuilder builder, Func<double> totalWork, int jobCount)
{
    /// <summary>A time with no more places than this lies on the grid of <see cref="Clock.TimeOf"/>.</summary>
    private const int CoarsePlaces = 4;

    private const int MostPlaces = 8;
    private const int LeastPlaces = 2;

    /// <summary>A number with more digits or more places than this was not typed, but computed.</summary>
    private const int MostTypedDigits = 12;

    /// <summary>The total work × the jobs, in ticks, is kept below this. That leaves room for weights.</summary>
    private const double MostCost = Instance.MaxCost / 100.0;

    /// <summary>A relative difference below this is the noise of binary arithmetic.</summary>
    private const decimal RelativeNoise = 1e-13m;

    private int? _places;

    /// <summary>Whether some number so far did not end.</summary>
    public bool HasRounded { get; private set; }

    /// <summary>Whether some number so far has more than <see cref="CoarsePlaces"/>.</summary>
    public bool HasFineValues { get; private set; }

    /// <summary>As many decimal places as the size of the shop allows.</summary>
    public int Places => _places ??= FindPlaces();

    /// <summary>The rounding for what is added to a shop that is already built.</summary>
    public static Rounding For(Instance shop, InstanceBuilder builder) =>
        new(builder, () => (double)shop.ToTime(shop.TotalTime), shop.JobCount);

    public decimal Down(decimal value) => Round(value, MidpointRounding.ToNegativeInfinity);

    public decimal Up(decimal value) => Round(value, MidpointRounding.ToPositiveInfinity);

    /// <summary>Says that times were rounded, if they were.</summary>
    public void Report(ReaderContext context)
    {
        if (HasRounded)
        {
            context.ReportDiagnostic(InputDiagnostics.Noted, $"Times that do not end are cut at {Places} places.");
        }
    }

    private decimal Round(decimal value, MidpointRounding direction)
    {
        if (value.Scale <= CoarsePlaces)
        {
            return value;
        }

        var magnitude = Math.Abs(value);
        var nearest = decimal.Round(value, MostPlaces);
        var endsButForNoise = Math.Abs(value - nearest) <= RelativeNoise * magnitude && IsTyped(nearest);
        var meant = endsButForNoise ? nearest : value;
        HasFineValues |= decimal.Round(meant, CoarsePlaces) != meant;
        if (IsTyped(meant))
        {
            return meant;
        }

        // A tiny time must not become none. The model refuses it.
        var rounded = decimal.Round(value, Places, direction);
        HasRounded |= rounded != value;
        builder.HasCutTimes |= HasRounded;
        return rounded == 0 ? value : rounded;
    }

    private static bool IsTyped(decimal value)
    {
        var wholeDigits = Math.Abs(value) < 1 ? 0 : (int)Math.Log10((double)Math.Abs(value)) + 1;
        var mostPlaces = Math.Max(CoarsePlaces, MostTypedDigits - wholeDigits);
        return decimal.Round(value, mostPlaces) == value;
    }

    private int FindPlaces()
    {
        var room = MostCost / Math.Max(1, totalWork() * jobCount);
        return Math.Clamp((int)Math.Log10(room), LeastPlaces, MostPlaces);
    }
}
