using System.Runtime.CompilerServices;

namespace FlowShop.Hosting;

/// <summary>Holds a decomposer to Lemma 2.1.</summary>
internal static class DecompositionCheck
{
    public static Decomposition Decompose(PluginGuard guard, Instance instance, CancellationToken cancellation)
    {
        var decomposition = guard.Call(
            (IDecomposer decomposer, PluginCall call) =>
                decomposer.Decompose(new DecomposerContext(call, instance.WithoutRules(ShopRules.All))),
            cancellation
        ) ?? throw guard.Reject("returned no decomposition");
        return FindFault(instance, decomposition) is { } fault
            ? throw guard.Reject($"gave a wrong decomposition: {fault}")
            : decomposition;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static string? FindFault(Instance instance, Decomposition decomposition)
    {
        var sums = new long[instance.JobCount * instance.MachineCount];
        var lastTermOf = new int[instance.JobCount];
        long weights = 0;
        var number = 0;
        foreach (var term in decomposition.Terms)
        {
            number++;
            if (term.Weight <= 0 || term.Weight > instance.TrivialBound - weights)
            {
                return term.Weight <= 0
                    ? $"the weight of term {number} is not positive"
                    : "the weights add up to more than the trivial bound";
            }

            weights += term.Weight;
            var lastMachine = -1;
            foreach (var (job, machine) in term.Pairs)
            {
                if ((uint)job >= instance.JobCount || (uint)machine >= instance.MachineCount)
                {
                    return $"term {number} has a job or a machine that the shop lacks";
                }

                if (lastTermOf[job] == number || machine == lastMachine)
                {
                    return $"term {number} uses a job or a machine twice, so it is no matching";
                }

                (lastTermOf[job], lastMachine) = (number, machine);
                sums[(job * instance.MachineCount) + machine] += term.Weight;
            }
        }

        // A tight job or machine takes part in terms of the whole weight, so matching sums also settle the total.
        for (var cell = 0; cell < sums.Length; cell++)
        {
            var (job, machine) = Math.DivRem(cell, instance.MachineCount);
            if (sums[cell] != instance.Time(job, machine))
            {
                return FormattableString.Invariant(
                    $"the terms add up to {instance.ToTime(sums[cell])} for job '{instance.JobNames[job]}' on machine '{instance.MachineNames[machine]}', whose time is {instance.ToTime(instance.Time(job, machine))}"
                );
            }
        }

        return null;
    }
}
