using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>Shows the best value so far on one line of the screen, which is gone when the solve ends.</summary>
internal static class SolveProgressLine
{
    /// <summary>Returns when the solve has ended, or at once if there is no screen to draw on.</summary>
    public static void ShowUntilDone(SolveHandle handle, string objective, CommandContext context)
    {
        if (!Terminal.CanRedraw)
        {
            return;
        }

        var line = new StatusLine(context.Terminal.Error.Write);

        // Unlike Task.Wait, a wait handle does not throw if the solve has failed.
        var ended = ((IAsyncResult)handle.Completion).AsyncWaitHandle;
        while (!ended.WaitOne(StatusLine.RedrawInterval))
        {
            var best = DescribeBest(handle, objective);
            line.Show($"{context.Elapsed.TotalSeconds, 5:0.0} s  {best}  (Ctrl+C stops)");
        }

        line.Erase();
    }

    private static string DescribeBest(SolveHandle handle, string objective)
    {
        if (handle.Best is not { } best)
        {
            return "no plan yet";
        }

        return $"{objective} {best.Value} by {best.FoundBy}, bound {best.LowerBound}";
    }
}
