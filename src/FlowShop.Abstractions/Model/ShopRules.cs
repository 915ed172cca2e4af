namespace FlowShop;

/// <summary>
/// What a shop asks of a schedule beyond one order on all machines. They combine, and <see cref="Evaluator"/> defines
/// them.
/// </summary>
/// <remarks>Due dates are not among them: only some objectives look at those.</remarks>
[Flags]
public enum ShopRules
{
    /// <summary>The plain shop of the paper.</summary>
    None = 0,

    /// <summary>A job starts no sooner than its release.</summary>
    Releases = 1,

    /// <summary>A machine needs time between two jobs, which it may spend before the second arrives.</summary>
    Setups = 2,

    /// <summary>There are no buffers: a finished job holds its machine until the next is ready for it.</summary>
    Blocking = 4,

    /// <summary>Once started, a job never waits. So it never blocks either.</summary>
    NoWait = 8,

    /// <summary>A job does not visit, or queue for, a machine where its time is zero.</summary>
    SkipZeros = 16,

    /// <summary>The machines start out busy with earlier jobs, as in <see cref="Instance.AfterFreezing"/>.</summary>
    FrozenJobs = 32,

    /// <summary>
    /// A machine needs a setup before its first job too. A shop with this rule also has <see cref="Setups"/>.
    /// </summary>
    FirstSetups = 64,

    /// <summary>
    /// Machines are closed at times. Work pauses then, or waits for an open stretch that holds it whole.
    /// </summary>
    Calendar = 128,

    /// <summary>A job takes time from one machine to the next.</summary>
    Transport = 256,

    /// <summary>
    /// Some operations have begun and keep their times, and no other starts before <see cref="Instance.NowTick"/>.
    /// </summary>
    /// <remarks>
    /// The host freezes the jobs that have begun, so a solver mostly gets <see cref="FrozenJobs"/> instead.
    /// </remarks>
    Progress = 512,

    /// <summary>
    /// Every rule, also those of later releases. Declare it only for a plugin that takes all its times and costs from
    /// <see cref="Evaluator"/> or <see cref="Schedule"/>.
    /// </summary>
    All = -1,
}
