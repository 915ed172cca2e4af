namespace FlowShop;

// Where the shop was read from, and what its reader said.
public sealed partial class Instance
{
    /// <summary>The input's name; null for a shop that was built in code.</summary>
    private string? _source;

    /// <summary>What the reader assumed or left out. Every result for this instance repeats it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; private set; } = [];

    /// <summary>The <see cref="InstanceBuilder.Locator"/> that the shop was built with.</summary>
    internal Func<int?, int?, Location?>? Locator { get; init; }

    /// <summary>What the program that read this shop calls its settings.</summary>
    internal SettingNames SettingNames { get; private set; } = SettingNames.Library;

    /// <summary>The place of a job, a machine, one operation or the whole shop.</summary>
    /// <remarks>It has their names, and also their place in the input if the reader gave that.</remarks>
    public Location Locate(int? job = null, int? machine = null)
    {
        var jobName = job is null ? null : JobNames[job.Value];
        var machineName = machine is null ? null : MachineNames[machine.Value];
        var inInput = Locator?.Invoke(job, machine) ?? new Location { File = _source };
        return inInput with { Job = jobName, Machine = machineName };
    }

    internal Instance WithSource(string? source, IReadOnlyList<Diagnostic> diagnostics, SettingNames settingNames)
    {
        var copy = (Instance)MemberwiseClone();
        copy._source = source;
        copy.Diagnostics = diagnostics;
        copy.SettingNames = settingNames;
        return copy;
    }
}
