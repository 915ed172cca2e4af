using System.Runtime.InteropServices;

namespace FlowShop.Hosting;

/// <summary>The order in a result that was saved as JSON, and the value that it had then.</summary>
public sealed class SavedPlan
{
    internal SavedPlan(string path, string objectiveId, decimal value, IReadOnlyList<string> sequence)
    {
        Path = path;
        ObjectiveId = objectiveId;
        Value = value;
        Sequence = sequence;
    }

    /// <summary>Where it was read from.</summary>
    public string Path { get; }

    /// <summary>
    /// The objective that it was solved for; <see cref="Goal.OpenObjective"/> if that is no member of the enumeration.
    /// </summary>
    public Objective Objective => Identifier.Parse<Objective>(ObjectiveId) ?? Goal.OpenObjective;

    /// <summary>That objective as <see cref="SolveRequest.Minimize"/> takes it.</summary>
    public string ObjectiveId { get; }

    /// <summary>The objectives that broke its ties.</summary>
    public IReadOnlyList<string> Then { get; internal init; } = [];

    /// <summary>
    /// The ids of the constraints that it was made under, as in <see cref="SolveResult.Constraints"/>.
    /// </summary>
    public IReadOnlyList<string> Constraints { get; internal init; } = [];

    /// <summary>Those of its constraints that are plugins, and so are no part of its shop.</summary>
    public IReadOnlyList<string> PluginConstraints => [.. Constraints.Where(id => !BuiltInConstraints.Has(id))];

    /// <summary>Where it broke its constraints when it was saved.</summary>
    public IReadOnlyList<Violation> Violations { get; internal init; } = [];

    /// <summary>The rules that its shop had.</summary>
    public ShopRules Rules { get; internal init; }

    /// <summary>Its calendar, if it had one.</summary>
    public Clock? Clock { get; internal init; }

    /// <summary>The value that was saved.</summary>
    public decimal Value { get; }

    /// <summary>The jobs' names, first to last.</summary>
    public IReadOnlyList<string> Sequence { get; }

    /// <summary>The name of the job that had to come first, if any.</summary>
    internal string? FirstJob { get; init; }

    /// <summary>The name of the job that had to come last, if any.</summary>
    internal string? LastJob { get; init; }

    /// <summary>Its objectives' and constraints' plugins. Each option's value is its text.</summary>
    internal IReadOnlyList<PluginUse> Plugins { get; init; } = [];

    /// <summary>The JSON of the shop that was saved with it; null if none was.</summary>
    internal byte[]? ShopJson { get; init; }

    /// <summary>Reads a plan.</summary>
    /// <exception cref="InputException">The file cannot be read, or is no plan.</exception>
    public static SavedPlan Load(string path) =>
        LoadIfPlan(path)
        ?? throw new InputException(
            InputDiagnostics.UnknownLayout,
            "This is not a saved plan. Name a file that holds a result as JSON, such as an exported plan.json.",
            new Location { File = path }
        );

    /// <summary>Reads a plan; null if the file is not JSON with a sequence.</summary>
    /// <exception cref="InputException">The file cannot be read, or is a damaged plan.</exception>
    public static SavedPlan? LoadIfPlan(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            // The path may name a list of jobs that is still open in a spreadsheet program.
            var sharing = FileShare.ReadWrite | FileShare.Delete;
            using var text = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, sharing));
            return SavedPlanJson.ReadIfPlan(text, path);
        }
        catch (Exception error) when (FileFault.Describe(error, path) is { } fault)
        {
            throw new InputException(InputDiagnostics.Unreadable, fault, new Location { File = path });
        }
    }

    /// <summary>
    /// Gives a shop the plan's blocking, no waiting, skipped zeros, first job and last job, with a note of those that
    /// it gains.
    /// </summary>
    /// <remarks>
    /// The shop also gets a warning if the plan had releases, setups, deadlines or precedence and the shop has none.
    /// <see cref="FlowShopEngine.ShopToReplan"/> does this too, and also gives the shop the plan's calendar and past.
    /// </remarks>
    public Instance ApplyRules(Instance shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        return new PlanRules(this, shop).Apply();
    }

    /// <summary>The warning for a plan whose order no longer has the value that was saved.</summary>
    internal Diagnostic WarnOfOtherValue(decimal valueNow)
    {
        var finding = FormattableString.Invariant(
            $"The plan was saved with a value of {Value}, and its order now gives {valueNow}."
        );
        var message = $"{finding} The shop or the plan has changed; solve it again.";
        return new Diagnostic(InputDiagnostics.PlanDiffers, message, new Location { File = Path });
    }

    /// <summary>Whether a text is its objective, in any letter case and with any spaces.</summary>
    internal bool HasObjective(string text) =>
        text.Replace(" ", "", StringComparison.Ordinal).Equals(ObjectiveId, StringComparison.OrdinalIgnoreCase);

    /// <summary>As <see cref="LoadIfPlan"/>, for an input that is in memory already.</summary>
    internal static SavedPlan? ReadIfPlan(ReadOnlyMemory<byte> content, string name)
    {
        var bytes = MemoryMarshal.TryGetArray(content, out var segment) ? segment : content.ToArray();
        using var text = new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        return SavedPlanJson.ReadIfPlan(text, name);
    }
}
