namespace FlowShop.Plugins.Formats;

/// <summary>What a heading says that its column is.</summary>
/// <remarks>
/// A heading of several words takes the meaning that is listed first here. So "total time" is a total, "job weight" is
/// a weight, and a heading with one unknown word has no meaning.
/// </remarks>
internal enum Meaning
{
    None,

    /// <summary>A sum, a mean or another summary of the other cells.</summary>
    Total,
    Due,
    Release,
    Weight,
    Family,
    Status,

    /// <summary>A rank or a weight; the word does not say which.</summary>
    Priority,

    /// <summary>Something about a job that is none of the others, such as a price or a customer.</summary>
    Other,
    Quantity,

    /// <summary>An operation's place in its job's route.</summary>
    Step,
    Machine,
    Job,

    /// <summary>A name or a number, with no word of what it names.</summary>
    Id,
    Time,
}
