using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

// The checks of a caller's arguments. The kernels check no bounds, so nothing reaches them unchecked.
public sealed partial class WorkingOrder
{
    private void RequirePosition(
        int position,
        int last,
        [CallerArgumentExpression(nameof(position))] string? name = null
    )
    {
        if (position < 0 || position > last)
        {
            var allowed = last < 0 ? "The order is empty." : $"With {Count} jobs in the order, give 0 to {last}.";
            throw new ArgumentOutOfRangeException(name, $"Position {position} is out of range. {allowed}");
        }
    }

    private void RequireBlock(int start, int length)
    {
        if (length < 1 || length > Count)
        {
            var message = $"A block cannot have {length} jobs. It needs 1 or more, and the order has {Count}.";
            throw new ArgumentOutOfRangeException(nameof(length), message);
        }

        RequirePosition(start, last: Count - length);
    }

    private void RequireJobOfShop(int job)
    {
        if (job < 0 || job >= Instance.JobCount)
        {
            var message = $"There is no job {job}. The shop's jobs are 0 to {Instance.JobCount - 1}.";
            throw new ArgumentOutOfRangeException(nameof(job), message);
        }
    }

    private void RequireMissing(int job)
    {
        if (!Missing.Contains(job))
        {
            RequireJobOfShop(job);
            throw new ArgumentException(
                $"Job {job} is in the order already. Take it out first, and share no order between threads.",
                nameof(job)
            );
        }
    }
}
