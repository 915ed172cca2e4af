namespace FlowShop.Hosting;

/// <summary>A shop that is being given its calendar.</summary>
/// <remarks>
/// It is built only once, at the end. A part alone could be refused, as the dates of one week are without the weekly
/// shifts that follow them.
/// </remarks>
internal sealed class CalendarDraft(Instance shop)
{
    /// <summary>The shop as it was read.</summary>
    public Instance Shop => shop;

    /// <summary>What is added to. Most shops have no calendar, and are never copied.</summary>
    public Lazy<InstanceBuilder> Copy { get; } = new(() => InstanceBuilder.From(shop));

    /// <inheritdoc cref="CalendarReaderContext.FindMachine"/>
    public int FindMachine(string name, Location? place = null)
    {
        var wanted = name.Trim();
        var machine = OnlyMachine(own => own == wanted)
            ?? OnlyMachine(own => AreSame(own, wanted))
            ?? OnlyMachine(own => AreSame(WithoutBrackets(own), wanted));
        return machine
            ?? throw new InputException(
                InputDiagnostics.InvalidName,
                $"There is no machine '{wanted}'. {Spelling.Suggest(wanted, ShortNames())}",
                place
            );
    }

    /// <summary>The shop with all that was added.</summary>
    /// <param name="source">The name of the shop's input.</param>
    /// <param name="report">Takes what is worth a word.</param>
    public Instance Build(string source, Action<Diagnostic> report)
    {
        if (!Copy.IsValueCreated)
        {
            return shop;
        }

        var built = Copy.Value.Build();
        CalendarRemarks.On(built, source).ForEach(report);
        return built;
    }

    private static bool AreSame(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static string WithoutBrackets(string name) => name.Split('(', '[')[0].Trim();

    /// <summary>The names without a remark such as "(min)", unless that tells two machines apart.</summary>
    private IEnumerable<string> ShortNames()
    {
        var names = shop.MachineNames.Select(WithoutBrackets).Where(name => name.Length > 0).Distinct().ToList();
        return names.Count == shop.MachineCount ? names : shop.MachineNames;
    }

    private int? OnlyMachine(Func<string, bool> fits) =>
        shop.MachineNames.Index().Where(machine => fits(machine.Item)).ToList() is [var only] ? only.Index : null;
}
