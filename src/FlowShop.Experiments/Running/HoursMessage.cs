namespace FlowShop.Experiments;

/// <summary>
/// The part of an <see cref="InstanceMessage"/> that has a shop's calendar, transport times and past.
/// </summary>
/// <param name="Rows">The rows of the calendar.</param>
/// <param name="Closed">The other closed times.</param>
/// <param name="Unbroken">The numbers of the unbroken machines.</param>
/// <param name="Transport">The time from each machine to the next.</param>
internal sealed record HoursMessage(
    HoursMessage.Row[] Rows,
    HoursMessage.Span[] Closed,
    int[] Unbroken,
    decimal[] Transport
)
{
    public decimal? Now { get; init; }

    /// <summary>The operations that have begun.</summary>
    public Span[] Past { get; init; } = [];

    /// <summary>The setups that have begun. Each lasts as long as the part that is done.</summary>
    public Span[] SetupsDone { get; init; } = [];

    /// <summary>Null for a shop that has none of these.</summary>
    public static HoursMessage? Of(Instance shop)
    {
        var machines = Enumerable.Range(0, shop.MachineCount).ToList();
        var message = new HoursMessage(
            [.. shop.CalendarRows.Select(row => new Row($"{row}", row.IsClosed, row.Machine))],
            [.. machines.SelectMany(machine => shop.ClosedTimesOf(machine).Select(time => SpanOf(0, machine, time)))],
            [.. machines.Where(shop.IsUnbroken)],
            Array.ConvertAll(shop.TransportTicks.ToArray(), shop.ToTime)
        );
        if (shop.NowTick is not { } now)
        {
            var isEmpty = message is { Rows: [], Closed: [], Unbroken: [] } && !shop.Rules.HasFlag(ShopRules.Transport);
            return isEmpty ? null : message;
        }

        return message with
        {
            Now = shop.ToTime(now),
            Past = [.. SpansOf(shop.PastOf)],
            SetupsDone =
            [
                .. SpansOf(
                    (job, machine) => shop.SetupTicksDone(job, machine) is > 0 and var done ? new(0, done) : null
                ),
            ],
        };

        IEnumerable<Span> SpansOf(Func<int, int, TickRange?> timeOf) =>
            from job in Enumerable.Range(0, shop.JobCount)
            from machine in machines
            let time = timeOf(job, machine)
            where time is not null
            select SpanOf(job, machine, time.Value);

        Span SpanOf(int job, int machine, TickRange time) =>
            new(job, machine, shop.ToTime(time.Start), shop.ToTime(time.End));
    }

    public void AddTo(InstanceBuilder builder)
    {
        foreach (var row in Rows)
        {
            builder.AddCalendarRow(
                CalendarRow.Parse(row.Hours)! with
                {
                    Machine = row.Machine,
                    IsClosed = row.IsClosed,
                }
            );
        }

        foreach (var (machine, time) in Transport.Index())
        {
            builder.SetTransport(machine, time);
        }

        Array.ForEach(Closed, time => builder.AddClosedTime(time.Machine, time.Start, time.End));
        Array.ForEach(Unbroken, machine => builder.SetUnbroken(machine));
        builder.SetNow(Now);
        Array.ForEach(Past, time => builder.SetProgress(time.Job, time.Machine, time.Start, time.End));
        Array.ForEach(SetupsDone, time => builder.SetSetupDone(time.Job, time.Machine, time.End));
    }

    /// <summary>A <see cref="CalendarRow"/>, with its days and hours as text.</summary>
    internal sealed record Row(string Hours, bool IsClosed, string? Machine = null);

    /// <summary>Some time on a machine. For closed time the job means nothing.</summary>
    internal sealed record Span(int Job, int Machine, decimal Start, decimal End);
}
