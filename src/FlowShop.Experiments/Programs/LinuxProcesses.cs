using System.Globalization;
using System.Text;

namespace FlowShop.Experiments;

/// <summary>What only Linux tells of other processes, through <c>/proc</c>.</summary>
internal static class LinuxProcesses
{
    /// <summary>The kernel reports times in these, whatever its own clock.</summary>
    private const double TicksPerSecond = 100;

    /// <summary>
    /// The place of <c>cutime</c> among the fields after the name in <c>stat</c>. <c>cstime</c> follows.
    /// </summary>
    private const int ChildrensUserTime = 13;

    /// <summary>The CPU time of all the children of this process that have ended; null on another system.</summary>
    public static TimeSpan? CpuTimeOfChildren()
    {
        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        var status = File.ReadAllText("/proc/self/stat");
        var fields = status[(status.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var ticks = fields.Skip(ChildrensUserTime).Take(2).Sum(text => long.Parse(text, CultureInfo.InvariantCulture));
        return TimeSpan.FromSeconds(ticks / TicksPerSecond);
    }

    /// <summary>The ids of the processes that were started with a variable; none on another system.</summary>
    public static IEnumerable<int> WithVariable(string name, string value)
    {
        var entry = Encoding.UTF8.GetBytes($"{name}={value}\0");
        foreach (var folder in OperatingSystem.IsLinux() ? Directory.GetDirectories("/proc") : [])
        {
            if (
                int.TryParse(Path.GetFileName(folder), out var id)
                && EnvironmentIn(folder).AsSpan().IndexOf(entry) >= 0
            )
            {
                yield return id;
            }
        }
    }

    private static byte[] EnvironmentIn(string folder)
    {
        try
        {
            return File.ReadAllBytes(Path.Combine(folder, "environ"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The process has ended, or is another user's.
            return [];
        }
    }
}
