using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>One line on a terminal that shows the best so far, and is gone when the solve ends.</summary>
internal static class ProgressLine
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    /// <summary>Returns when the solve has ended, or at once if nobody is watching.</summary>
    public static void Show(SolveHandle handle, Objective objective, Invocation invocation)
    {
        if (!Terminal.IsLive)
        {
            return;
        }

        var (error, shown) = (invocation.Terminal.Error, 0);
        while (!((IAsyncResult)handle.Completion).AsyncWaitHandle.WaitOne(Interval))
        {
            var state = handle.Best is { } best
                ? $"{Identifier.Of(objective)} {best.Value} by {best.FoundBy}, bound {best.LowerBound}"
                : "no schedule yet";
            var line = $"{invocation.Elapsed.TotalSeconds, 5:0.0} s  {state}  (Ctrl+C stops)".PadRight(shown);
            shown = Math.Min(line.Length, Terminal.Width);
            error.Write($"\r{line[..shown]}");
        }

        // Two more, for the ^C that the terminal echoes.
        error.Write(shown == 0 ? "" : $"\r{new string(' ', Math.Min(shown + 2, Terminal.Width))}\r");
    }
}
