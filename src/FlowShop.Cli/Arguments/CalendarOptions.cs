using System.CommandLine;
using System.Globalization;

namespace FlowShop.Cli;

/// <summary>The flags that say when the machines are open, and how long the way between them takes.</summary>
internal static class CalendarOptions
{
    public static Option<string[]> Shifts { get; } =
        Flag.Repeatable(
            "--shifts",
            "\"Mon-Fri 06:00-14:00\"",
            "Open hours of all machines, or of one with MACHINE= before them. Repeatable."
        );

    public static Option<string[]> Down { get; } =
        Flag.Repeatable(
            "--down",
            "MACHINE=FROM/TO",
            "A machine is closed, as in Paint=2027-01-12T08:00/10:30 or Paint=120/270. Repeatable."
        );

    public static Option<string> Calendar { get; } =
        Flag.WithValue("--calendar", "FILE", "Shifts, breaks and holidays, in rows of Machine,Days,From,To,Status.");

    public static Option<string> CalendarSheet { get; } =
        Flag.WithValue(
            "--calendar-sheet",
            "NAME|N|none",
            "Its sheet, in that file or in the input. Default: those named like Calendar, Shifts or Holidays."
        );

    public static Option<string> TimeZone { get; } =
        Flag.WithValue("--time-zone", "Europe/Berlin", "The zone of all clock times, for changes to summer time.");

    public static Option<string[]> Unbroken { get; } =
        Flag.Repeatable("--unbroken", "A,B", "On these machines work never pauses, but waits for hours that hold it.");

    public static Option<string[]> Transport { get; } =
        Flag.Repeatable("--transport", "A=10,B=5", "The time that a job takes from a machine to the next.");

    /// <summary>As the help lists them.</summary>
    public static IEnumerable<Option> All => [Shifts, Down, Calendar, CalendarSheet, TimeZone, Unbroken, Transport];

    /// <summary>Changes the options for which a flag was given.</summary>
    public static ReadOptions Override(ReadOptions options, ParseResult arguments) =>
        options with
        {
            Shifts = arguments.WasGiven(Shifts) ? arguments.GetAll(Shifts) : options.Shifts,
            Downtimes = arguments.WasGiven(Down) ? arguments.GetAll(Down) : options.Downtimes,
            CalendarFile = arguments.GetValue(Calendar) ?? options.CalendarFile,
            CalendarSheet = arguments.GetValue(CalendarSheet) ?? options.CalendarSheet,
            TimeZone = arguments.GetValue(TimeZone) ?? options.TimeZone,
            Unbroken = arguments.WasGiven(Unbroken) ? ItemsOf(arguments, Unbroken) : options.Unbroken,
            Transport = WithTransport(options.Transport, ItemsOf(arguments, Transport)),
        };

    private static List<string> ItemsOf(ParseResult arguments, Option<string[]> flag) =>
        [.. arguments.GetAll(flag).SelectMany(SequenceText.SplitAtCommas)];

    private static Dictionary<string, decimal> WithTransport(
        IReadOnlyDictionary<string, decimal> earlier,
        List<string> items
    )
    {
        var times = new Dictionary<string, decimal>(earlier);
        foreach (var item in items)
        {
            var mark = item.LastIndexOf('=');
            var number = item.AsSpan(mark + 1);
            if (mark < 1 || !decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var time))
            {
                const string Remedy =
                    "Name the machine that a job leaves, and a number in the shop's unit of time, as in Cut=7.5.";
                throw UsageError.InvalidValue(Transport.Name, item, Remedy);
            }

            times[item[..mark].Trim()] = time;
        }

        return times;
    }
}
