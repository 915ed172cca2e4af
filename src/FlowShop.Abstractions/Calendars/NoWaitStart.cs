namespace FlowShop;

/// <summary>Finds when a job can start so that it never waits, for a machine or for open hours.</summary>
internal static class NoWaitStart
{
    /// <summary>The earliest start of the first operation that the job has not begun.</summary>
    /// <param name="shop">The shop.</param>
    /// <param name="hours">Each machine's open hours.</param>
    /// <param name="job">The job.</param>
    /// <param name="arrival">The start is no earlier than this.</param>
    /// <param name="ready">When each machine is ready for the job.</param>
    public static long Find(Instance shop, OpenHours[] hours, int job, long arrival, ReadOnlySpan<long> ready)
    {
        // Putting the start off for one machine may spoil it for another, so it goes round until all agree.
        var start = arrival;
        long startOfLastRound;
        do
        {
            startOfLastRound = start;
            long offset = 0;
            var previous = -1;
            for (var machine = shop.BegunMachineCount(job); machine < shop.MachineCount; machine++)
            {
                if (!shop.Visits(job, machine))
                {
                    continue;
                }

                offset += previous < 0 ? 0 : shop.TransportTicksBetween(previous, machine);
                var time = shop.Time(job, machine);
                var earliest = Math.Max(start + offset, ready[machine]);
                start = (time == 0 ? earliest : hours[machine].NextUnbrokenStart(earliest, time)) - offset;
                offset += time;
                previous = machine;
            }
        } while (start != startOfLastRound);

        return start;
    }
}
