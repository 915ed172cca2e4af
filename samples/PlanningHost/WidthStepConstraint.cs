using FlowShop;

namespace PlanningHost;

/// <summary>
/// A rule of this plant. It reads an attribute of the jobs, and takes its limit from the program's service.
/// </summary>
[ExportConstraint("width-step", "A job is not much wider than the one before it.")]
internal sealed class WidthStepConstraint(LineLimits limits) : IConstraint
{
    private long[] _widths = [];
    private long _widestStep;

    public void Prepare(ConstraintContext context)
    {
        var shop = context.Instance;
        _widths = [.. Enumerable.Range(0, shop.JobCount).Select(job => WidthOf(shop, job))];

        // The service is asked once for each solve, and not for each order that the search tries.
        _widestStep = limits.WidestStepInMillimetres();
    }

    public long ExcessOf(in PlacedJob job) =>
        job.Previous is { } previous ? Math.Max(0, _widths[job.Job] - _widths[previous] - _widestStep) : 0;

    public Explanation Explain(in PlacedJob job)
    {
        var previous = job.Previous!.Value;
        var names = job.Instance.JobNames;
        var step = _widths[job.Job] - _widths[previous];
        var message =
            $"'{names[job.Job]}' is {step} mm wider than '{names[previous]}', and the line takes {_widestStep}.";
        return new Explanation(message) { OtherJobs = [previous] };
    }

    private static long WidthOf(Instance shop, int job) =>
        shop.NumericAttribute(job, "Width") is { } width and > 0 and < int.MaxValue && decimal.IsInteger(width)
            ? (long)width
            : throw new InputException(
                InputDiagnostics.InvalidValue,
                "Give the job a Width in whole millimetres.",
                shop.Locate(job)
            );
}
