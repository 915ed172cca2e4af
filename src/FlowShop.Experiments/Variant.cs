namespace FlowShop.Experiments;

/// <summary>One side of a comparison, or a grid of them.</summary>
/// <param name="Name">What the report calls it. Stored runs belong to this name.</param>
/// <param name="Request">Its plugins and options. The objective, the seed and the limits are the experiment's.</param>
public sealed record Variant(string Name, SolveRequest Request)
{
    /// <summary>
    /// Values to try in every combination, keyed by a role such as <c>estimator</c> or by <c>PLUGIN.OPTION</c>. The
    /// value <c>*</c> stands for every plugin of the role, or every choice of the option. Each combination is named
    /// like <c>NAME/konig/lis</c>.
    /// </summary>
    public IDictionary<string, IReadOnlyList<string>> Grid { get; init; } =
        new OrderedDictionary<string, IReadOnlyList<string>>();

    /// <summary>
    /// Another program and its arguments, to run in the place of a solver; null for none. It needs
    /// <see cref="ComparisonOptions.AllowCommands"/>.
    /// </summary>
    /// <remarks>
    /// An argument may hold <c>{file}</c>, <c>{json}</c>, <c>{seed}</c>, <c>{seconds}</c>, <c>{iterations}</c> and
    /// <c>{threads}</c>. The last line that it prints is its order, with the jobs numbered from 1.
    /// </remarks>
    public IReadOnlyList<string>? Command { get; init; }

    /// <summary>
    /// Reads the short form of the command line: a configured variant or a solver, then any <c>,KEY=VALUE</c>, where
    /// <c>*</c> or <c>A|B</c> makes a grid.
    /// </summary>
    /// <example><c>derandomized,decomposer=bottleneck,estimator=*</c></example>
    /// <exception cref="InputException">The text is not of that form.</exception>
    public static Variant Parse(string text, FlowShopEngine engine)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(engine);
        return VariantText.Parse(text, engine);
    }
}
