namespace FlowShop.Hosting;

/// <summary>A time for which a machine is closed without a break, in the units of today's shop.</summary>
/// <param name="Machine">The machine's name; null for all machines.</param>
/// <param name="Start">When it closes.</param>
/// <param name="End">When it opens again.</param>
internal sealed record Downtime(string? Machine, decimal Start, decimal End)
{
    /// <summary>The row of the calendar that it is; null if it was given in the shop's own time.</summary>
    public CalendarRow? Row { get; init; }

    /// <summary>Joins those of a machine that touch, as the rows of one stop of several days do.</summary>
    public static List<Downtime> Join(IEnumerable<Downtime> parts)
    {
        var stops = new List<Downtime>();
        foreach (var part in parts.OrderBy(part => part.Start).GroupBy(part => part.Machine).SelectMany(own => own))
        {
            if (stops is [.., var last] && last.Machine == part.Machine && part.Start <= last.End)
            {
                stops[^1] = last with { End = Math.Max(last.End, part.End) };
            }
            else
            {
                stops.Add(part with { Row = null });
            }
        }

        return stops;
    }

    public bool Overlaps(Downtime other) => Machine == other.Machine && Start < other.End && other.Start < End;

    public bool Covers(Downtime other) =>
        (Machine is null || Machine == other.Machine) && Start <= other.Start && other.End <= End;
}
