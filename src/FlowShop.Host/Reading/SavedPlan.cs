using System.Runtime.InteropServices;

namespace FlowShop.Hosting;

/// <summary>The order in a result that was saved as JSON, and the value that it had then.</summary>
public sealed class SavedPlan
{
    /// <summary>The rules that need data from the input, so that a plan cannot give them to a shop.</summary>
    private const ShopRules RulesWithData = ShopRules.All & ~RuleTables.AllSwitches & ~ShopRules.FrozenJobs;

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

    /// <summary>The rules that its shop had.</summary>
    public ShopRules Rules { get; internal init; }

    /// <summary>Its calendar, if it had one.</summary>
    public Clock? Clock { get; internal init; }

    /// <summary>The value that was saved.</summary>
    public decimal Value { get; }

    /// <summary>The jobs' names, first to last.</summary>
    public IReadOnlyList<string> Sequence { get; }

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
            using var text = File.OpenText(path);
            return SavedPlanJson.ReadIfPlan(text, path);
        }
        catch (Exception error) when (FileFault.Describe(error, path) is { } fault)
        {
            throw new InputException(InputDiagnostics.Unreadable, fault, new Location { File = path });
        }
    }

    /// <summary>
    /// Gives a shop the plan's blocking, no waiting and skipped zeros, with a note of those that it gains.
    /// </summary>
    /// <remarks>The shop also gets a warning if the plan had releases or setups and the shop has none.</remarks>
    public Instance ApplyRules(Instance shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        var onlyInPlan = Rules & ~shop.Rules;
        var gained = onlyInPlan & RuleTables.AllSwitches;
        var missing = onlyInPlan & RulesWithData;

        var names = shop.SettingNames;
        var location = new Location { File = Path };
        List<Diagnostic> diagnostics = [.. shop.Diagnostics];
        if (gained != ShopRules.None)
        {
            var message =
                $"The plan was made under {ShopRulesText.Of(gained)}, and so is this one. "
                + $"To do without, give its order with {names.Name(RequestSetting.StartFrom)}.";
            diagnostics.Add(new Diagnostic(InputDiagnostics.Assumed, message, location));
        }

        if (missing != ShopRules.None)
        {
            var message =
                $"The plan was made under {ShopRulesText.Of(missing)}, which this input does not give. "
                + $"Check its columns, and whether {names.Name(RequestSetting.SetupsFile)} is missing.";
            diagnostics.Add(new Diagnostic(InputDiagnostics.RulesDiffer, message, location));
        }

        return shop.WithRules(gained).WithSource(shop.Locate().File, [.. diagnostics], names);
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

    /// <param name="id">An objective that is not loaded.</param>
    /// <param name="decidesValue">Whether it is a term of the first objective, and does not only break ties.</param>
    internal Diagnostic WarnOfMissingObjective(string id, bool decidesValue)
    {
        var effect = decidesValue
            ? FormattableString.Invariant(
                $"So its value of {Value} cannot be checked, and its makespan is shown instead."
            )
            : "So how it breaks ties cannot be checked.";
        var message =
            $"The plan was made for the objective '{id}', whose plugin is not loaded. {effect} "
            + "List that plugin in the configuration.";
        return new Diagnostic(HostDiagnostics.PlanNotChecked, message, new Location { File = Path });
    }

    /// <summary>As <see cref="LoadIfPlan"/>, for an input that is in memory already.</summary>
    internal static SavedPlan? ReadIfPlan(ReadOnlyMemory<byte> content, string name)
    {
        var bytes = MemoryMarshal.TryGetArray(content, out var segment) ? segment : content.ToArray();
        using var text = new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        return SavedPlanJson.ReadIfPlan(text, name);
    }
}
