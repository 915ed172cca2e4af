namespace FlowShop.Hosting;

/// <summary>Tells which jobs have moved between two orders. From A B C to B C A, only A has.</summary>
internal static class FewestMoves
{
    /// <summary>The fewest jobs whose moves give the new order, none of which has kept its number.</summary>
    /// <param name="jobs">The jobs of both orders, in the new one.</param>
    public static IEnumerable<JobMove> Among(List<JobMove> jobs)
    {
        // To the floor, a job that is still the 18th has not moved. So only jobs that have not crossed it can stay too.
        List<int> unchanged = [.. jobs.Where(job => job.From == job.To).Select(job => job.To)];
        var mayStay = jobs.FindAll(job => unchanged.BinarySearch(job.From) == unchanged.BinarySearch(job.To));
        var staying = LongestRise([.. mayStay.Select(job => job.From)]);
        return jobs.Except(staying.Select(index => mayStay[index]));
    }

    /// <summary>The indices of a longest rising subsequence of some different numbers, in order.</summary>
    /// <remarks>
    /// This is patience sorting. Each number goes on the leftmost pile whose top is larger, or else starts a pile. The
    /// top of pile k then ends a rising subsequence of k + 1 numbers, which is found by following the links back.
    /// </remarks>
    public static int[] LongestRise(ReadOnlySpan<int> numbers)
    {
        var tops = new List<int>();
        var topIndices = new int[numbers.Length];
        var previousIndices = new int[numbers.Length];
        for (var index = 0; index < numbers.Length; index++)
        {
            // No two numbers are equal, so the search fails and gives the complement of where this one would go.
            var pile = ~tops.BinarySearch(numbers[index]);
            if (pile == tops.Count)
            {
                tops.Add(numbers[index]);
            }
            else
            {
                tops[pile] = numbers[index];
            }

            topIndices[pile] = index;
            previousIndices[index] = pile == 0 ? -1 : topIndices[pile - 1];
        }

        var rise = new int[tops.Count];
        for (var pile = rise.Length - 1; pile >= 0; pile--)
        {
            rise[pile] = pile == rise.Length - 1 ? topIndices[pile] : previousIndices[rise[pile + 1]];
        }

        return rise;
    }
}
