namespace Faulty;

/// <summary>Gives each kind of wrong decomposition of the shop with two jobs, two machines and all times 1.</summary>
[ExportDecomposer("faulty-terms", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultyDecomposer : IDecomposer
{
    public Decomposition Decompose(DecomposerContext context)
    {
        // An operation is (job, machine).
        var diagonal = UnitTerm(new(0, 0), new(1, 1));
        return context.Options.Get<string>("fault") switch
        {
            "null" => null,
            "short" => new([diagonal]),
            "twice" => new([diagonal, diagonal]),
            "same-job" => new([UnitTerm(new(0, 0), new(0, 1)), UnitTerm(new(1, 0), new(1, 1))]),
            "same-machine" => new([UnitTerm(new(0, 0), new(1, 0)), UnitTerm(new(0, 1), new(1, 1))]),
            "heavy" => new([diagonal, UnitTerm(new Operation(0, 1)), UnitTerm(new Operation(1, 0))]),
            "negative" => new([new Term(weight: -1, [new Operation(0, 0)])]),
            "range" => new([UnitTerm(new Operation(2, 0))]),
            "hang" => Hang(),
            _ => throw new InvalidOperationException("out of luck"),
        };
    }

    private static Term UnitTerm(params Operation[] pairs) => new(weight: 1, pairs);

    private static Decomposition Hang()
    {
        // A test waits for this line before it interrupts the tool.
        Console.Error.WriteLine("hanging");
        Thread.Sleep(Timeout.Infinite);
        return null;
    }
}
