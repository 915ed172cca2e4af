using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>An axis of two lines: hours and their days, days and their months, or months and their years.</summary>
/// <remarks>Its marks are round on the shop's clocks, also after they change. Page/axis.js does the same.</remarks>
internal sealed class CalendarAxis
{
    /// <summary>The pixels that a label such as "06:00" or "Mon 11" needs.</summary>
    private const int LabelWidth = 44;

    private const int DaysPerWeek = 7;
    private const int MonthsPerYear = 12;
    private const int ShortestMonth = 28;

    private static readonly int[] MinuteSteps = [1, 5, 15, 30, 60, 120, 180, 360, 720];
    private static readonly int[] MonthSteps = [1, 3, 6, 12, 24, 60, 120, 600, 1200, 6000, 12_000];

    private readonly Clock _clock;
    private readonly DateTime _end;

    public CalendarAxis(Clock clock, double duration, double width)
    {
        _clock = clock;
        _end = clock.At((decimal)duration);

        var leastStep = clock.Unit.TotalMinutes * duration * LabelWidth / width;
        var leastDays = leastStep / TimeSpan.MinutesPerDay;
        if (leastStep <= MinuteSteps[^1])
        {
            Steps = Marks(Every(TimeSpan.FromMinutes(MinuteSteps.First(step => step >= leastStep))), "HH:mm");
            Periods = PeriodMarks(Every(TimeSpan.FromDays(1)), "ddd d MMM");
        }
        else if (leastDays <= DaysPerWeek)
        {
            Steps = Marks(Every(TimeSpan.FromDays(leastDays <= 1 ? 1 : DaysPerWeek)), "ddd d");
            Periods = PeriodMarks(EveryMonths(1), "MMM yyyy");
        }
        else
        {
            var months = MonthSteps.FirstOrDefault(step => step * ShortestMonth >= leastDays, MonthSteps[^1]);
            Steps = Marks(EveryMonths(months), months < MonthsPerYear ? "MMM" : "yyyy");
            Periods = months < MonthsPerYear ? PeriodMarks(EveryMonths(MonthsPerYear), "yyyy") : [];
        }
    }

    /// <summary>The fine marks.</summary>
    public List<AxisMark> Steps { get; }

    /// <summary>The start of each day, month or year that the fine marks lie in. The first is at the time 0.</summary>
    public List<AxisMark> Periods { get; }

    private List<AxisMark> Marks(IEnumerable<DateTime> moments, string format)
    {
        // The clocks skip an hour in spring, which gets no mark.
        var shown = moments.Where(moment => moment >= _clock.Start && IsShownByClocks(moment));
        return [.. shown.Select(moment => MarkAt(moment, format))];
    }

    private List<AxisMark> PeriodMarks(IEnumerable<DateTime> moments, string format)
    {
        var later = moments.Where(moment => moment > _clock.Start);
        return [.. later.Prepend(_clock.Start).Select(moment => MarkAt(moment, format))];
    }

    private AxisMark MarkAt(DateTime moment, string format) =>
        new(_clock.ElapsedUntil(moment) / _clock.Unit, moment.ToString(format, CultureInfo.InvariantCulture));

    private bool IsShownByClocks(DateTime moment) =>
        _clock.TimeZone is null || _clock.At((decimal)_clock.ElapsedUntil(moment).Ticks / _clock.Unit.Ticks) == moment;

    /// <summary>Dates count from a Monday's midnight, so that is where the multiples of a week fall.</summary>
    private IEnumerable<DateTime> Every(TimeSpan step)
    {
        for (var ticks = _clock.Start.Ticks / step.Ticks * step.Ticks; ticks <= _end.Ticks; ticks += step.Ticks)
        {
            yield return new DateTime(ticks);
        }
    }

    private IEnumerable<DateTime> EveryMonths(int step)
    {
        static int MonthOf(DateTime moment) => (moment.Year * MonthsPerYear) + moment.Month - 1;

        for (var month = MonthOf(_clock.Start); month <= MonthOf(_end); month++)
        {
            if (month % step == 0)
            {
                yield return new DateTime(month / MonthsPerYear, (month % MonthsPerYear) + 1, 1);
            }
        }
    }
}
