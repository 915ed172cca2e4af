namespace FlowShop;

/// <summary>Makes an order of a shop's jobs agree with what has been done already.</summary>
internal static class PastOrder
{
    /// <summary>The order itself if the floor has kept to it. Otherwise the jobs that have begun come first.</summary>
    public static int[] Of(Instance shop, int[] order)
    {
        if (shop.NowTick is null || (FindOvertaking(shop, order) is null && HasStartsInOrder(shop, order)))
        {
            return order;
        }

        // A job that is further down the line is never behind one that is not.
        var begun = order
            .Where(job => shop.BegunMachineCount(job) > 0)
            .OrderByDescending(shop.BegunMachineCount)
            .ThenBy(job => shop.PastOf(job, shop.BegunMachineCount(job) - 1)!.Value.Start);
        return [.. begun, .. order.Where(job => shop.BegunMachineCount(job) == 0)];
    }

    /// <summary>How many of an order's first jobs it takes to have all that have begun.</summary>
    public static int CountFixed(Instance shop, int[] order) =>
        Array.FindLastIndex(order, job => shop.BegunMachineCount(job) > 0) + 1;

    /// <exception cref="InputException">A job is to come before one that is ahead of it on the floor.</exception>
    public static void Require(Schedule schedule)
    {
        var shop = schedule.Instance;
        if (shop.NowTick is not null && FindOvertaking(shop, [.. schedule.Sequence]) is var (behind, (ahead, machine)))
        {
            throw new InputException(
                InputDiagnostics.InvalidSequence,
                $"The sequence has '{shop.JobNames[behind]}' before '{shop.JobNames[ahead]}', which has begun on "
                    + $"'{shop.MachineNames[machine]}' ahead of it. Put the jobs that have begun first."
            );
        }
    }

    /// <summary>
    /// A job that has yet to come to a machine, and an operation there of a later job that has begun.
    /// </summary>
    private static (int Behind, Operation Ahead)? FindOvertaking(Instance shop, int[] order)
    {
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            int? behind = null;
            foreach (var job in order.Where(job => shop.Visits(job, machine)))
            {
                if (shop.PastOf(job, machine) is null)
                {
                    behind ??= job;
                }
                else if (behind is not null)
                {
                    return (behind.Value, new Operation(job, machine));
                }
            }
        }

        return null;
    }

    private static bool HasStartsInOrder(Instance shop, int[] order) =>
        Enumerable
            .Range(0, shop.MachineCount)
            .All(machine =>
            {
                var visits = order.Where(job => shop.Time(job, machine) > 0).Select(job => shop.PastOf(job, machine));
                var starts = visits.OfType<TickRange>().Select(past => past.Start).ToList();
                return starts.SequenceEqual(starts.Order());
            });
}
