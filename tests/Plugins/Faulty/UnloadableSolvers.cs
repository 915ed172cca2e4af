using System.Composition;

namespace Faulty;

/// <summary>A correct solver. Each class below has one flaw that keeps the host from loading or creating it.</summary>
public abstract class ListedOrder : ISolver
{
    public Solution Solve(SolverContext context) => new(Schedule.InListedOrder(context.Instance));
}

[ExportSolver("neh", "Takes an id that a shipped plugin has.")]
public sealed class Duplicate : ListedOrder;

[ExportSolver("Bad Id", "Has a malformed id.")]
public sealed class BadId : ListedOrder;

[ExportSolver("no-contract", "Does not implement its contract.")]
public sealed class NoContract;

[ExportSolver("bad-default", "Has a default outside its own range.")]
[PluginOption("size", 0, "A size.", Minimum = 1)]
public sealed class BadDefault : ListedOrder;

[ExportSolver("missing-import", "Imports what nothing exports.")]
[method: ImportingConstructor]
public sealed class MissingImport(Uri address) : ListedOrder
{
    public Uri Address { get; } = address;
}

[ExportSolver("bad-constructor", "Loads, but cannot be created.")]
public sealed class BadConstructor : ListedOrder
{
    public BadConstructor() => throw new InvalidOperationException("no licence");
}
