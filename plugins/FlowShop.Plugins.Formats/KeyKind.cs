namespace FlowShop.Plugins.Formats;

/// <summary>What the name of a section, or a key in JSON, says of its numbers.</summary>
internal enum KeyKind
{
    Unknown,
    Jobs,

    /// <summary>Their number; or else how many each stage has, or each job's route.</summary>
    Machines,
    Times,
    Setups,
    Releases,
    DueDates,
    Deadlines,
    Weights,
    Factories,
    MachinesOfStages,

    /// <summary>A known answer, a seed or the like, which does not change the problem.</summary>
    Remark,
}
