namespace FlowShop.Plugins.Formats;

internal static class CriticalPath
{
    /// <summary>For each machine, the first and the last position on one chain of operations that decides the makespan.</summary>
    public static (int First, int Last)[] Of(Schedule schedule)
    {
        var (order, stretches) = (schedule.Sequence, new (int, int)[schedule.Instance.MachineCount]);
        for (int machine = stretches.Length - 1, position = order.Length - 1; machine >= 0; machine--)
        {
            var last = position;
            while (position > 0 && schedule.EndTick(order[position - 1], machine) == schedule.StartTick(order[position], machine))
            {
                position--;
            }

            stretches[machine] = (position, last);
        }

        return stretches;
    }
}
