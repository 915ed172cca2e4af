namespace FlowShop;

/// <summary>One place where a schedule breaks a constraint. Immutable.</summary>
public sealed class Violation
{
    internal Violation(string constraint, IReadOnlyList<string> jobs, decimal excess, string message)
    {
        Constraint = constraint;
        Jobs = jobs;
        Excess = excess;
        Message = message;
    }

    /// <inheritdoc cref="Requirement.Constraint"/>
    public string Constraint { get; }

    /// <summary>The name of the job that breaks it, and then those of any others that have a part in it.</summary>
    public IReadOnlyList<string> Jobs { get; }

    /// <summary>By how much: a time for a deadline, places in the order for the other built-in ones.</summary>
    public decimal Excess { get; }

    /// <summary>What is broken, as a sentence.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
