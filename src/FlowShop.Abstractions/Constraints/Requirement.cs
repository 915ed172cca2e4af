namespace FlowShop;

/// <summary>One thing that a constraint asks for, such as one job's deadline. Immutable.</summary>
public sealed class Requirement
{
    internal Requirement(string constraint, IReadOnlyList<string> jobs, string message)
    {
        Constraint = constraint;
        Jobs = jobs;
        Message = message;
    }

    /// <summary>
    /// The id of its constraint: <c>deadline</c>, <c>precedence</c>, <c>first</c>, <c>last</c> or a plugin's.
    /// </summary>
    public string Constraint { get; }

    /// <summary>
    /// The names of the jobs that it is about. A plugin's constraint is one requirement, and has none.
    /// </summary>
    public IReadOnlyList<string> Jobs { get; }

    /// <summary>What it asks for, as a sentence.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
