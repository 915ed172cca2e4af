using System.Runtime.CompilerServices;

namespace FlowShop.Hosting;

/// <summary>Calls a decomposer, and checks that what it returns is a decomposition in the sense of Lemma 2.1.</summary>
/// <remarks>
/// Each term must be a matching of jobs to machines with a positive weight. The terms must add up to the shop's times,
/// and their weights to the trivial bound.
/// </remarks>
internal static class DecompositionCheck
{
    /// <exception cref="PluginException">The decomposer failed, or its decomposition is wrong.</exception>
    public static Decomposition Decompose(PluginGuard guard, Instance instance, CancellationToken cancellation)
    {
        var decomposition = guard.Call<IDecomposer, Decomposition?>(DecomposePlainShop, cancellation);
        if (decomposition is null)
        {
            throw guard.Reject("returned no decomposition");
        }

        if (FindFault(instance, decomposition) is { } fault)
        {
            throw guard.Reject($"gave a wrong decomposition: {fault}");
        }

        return decomposition;

        Decomposition? DecomposePlainShop(IDecomposer decomposer, PluginCall call) =>
            decomposer.Decompose(new DecomposerContext(call, instance.WithoutRules(ShopRules.All)));
    }

    /// <summary>What is wrong with a decomposition of this shop; null if nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static string? FindFault(Instance instance, Decomposition decomposition)
    {
        // The time that the terms give each operation, with a row for each job.
        var sums = new long[instance.JobCount * instance.MachineCount];
        var lastTermOfJob = new int[instance.JobCount];
        var totalWeight = 0L;
        var termNumber = 0;
        foreach (var term in decomposition.Terms)
        {
            termNumber++;
            if (term.Weight <= 0)
            {
                return $"the weight of term {termNumber} is not positive";
            }

            // Subtracting cannot overflow, as adding a huge weight could.
            if (term.Weight > instance.TrivialBound - totalWeight)
            {
                return "the weights add up to more than the trivial bound";
            }

            totalWeight += term.Weight;

            // A term's pairs are sorted by machine, so a repeated machine follows itself.
            var previousMachine = -1;
            foreach (var (job, machine) in term.Pairs)
            {
                if ((uint)job >= instance.JobCount || (uint)machine >= instance.MachineCount)
                {
                    return $"term {termNumber} has a job or a machine that the shop lacks";
                }

                if (lastTermOfJob[job] == termNumber || machine == previousMachine)
                {
                    return $"term {termNumber} uses a job or a machine twice, so it is no matching";
                }

                lastTermOfJob[job] = termNumber;
                previousMachine = machine;
                sums[(job * instance.MachineCount) + machine] += term.Weight;
            }
        }

        // The weights need no test for being too small. Some job or machine has a total time equal to the trivial
        // bound, and it is in each term at most once, so its sums can be right only if the weights reach that bound.
        return FindWrongSum(instance, sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string? FindWrongSum(Instance instance, long[] sums)
    {
        for (var cell = 0; cell < sums.Length; cell++)
        {
            var (job, machine) = Math.DivRem(cell, instance.MachineCount);
            if (sums[cell] != instance.Time(job, machine))
            {
                return DescribeWrongSum(instance, job, machine, sums[cell]);
            }
        }

        return null;
    }

    private static string DescribeWrongSum(Instance instance, int job, int machine, long sum)
    {
        var operation = $"job '{instance.JobNames[job]}' on machine '{instance.MachineNames[machine]}'";
        var given = instance.ToTime(sum);
        var actual = instance.ToTime(instance.Time(job, machine));
        return FormattableString.Invariant($"the terms add up to {given} for {operation}, whose time is {actual}");
    }
}
