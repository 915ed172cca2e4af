namespace FlowShop.Plugins.Formats;

/// <summary>What a row of a table with a row for each job is taken for, and how surely.</summary>
internal enum RowKind
{
    Job,

    /// <summary>A job, though it looks like a total or stands below one.</summary>
    GuessedJob,
    Total,
    GuessedTotal,
    Note,
    GuessedNote,

    /// <summary>A row with few times or none that is named like the jobs, or stands among them.</summary>
    EmptyJob,
}
