namespace FlowShop.Hosting;

/// <summary>Gives today's shop what a saved plan's had beside its numbers, and says what it cannot give.</summary>
internal sealed class PlanRules(SavedPlan plan, Instance shop)
{
    /// <summary>The rules that need data from the input, so that a plan cannot give them to a shop.</summary>
    private const ShopRules RulesWithData = ShopRules.All & ~RuleTables.AllSwitches & ~ShopRules.FrozenJobs;

    private readonly List<Diagnostic> _diagnostics = [.. shop.Diagnostics];

    /// <summary>The rules that the caller sees to itself.</summary>
    public ShopRules Settled { get; init; }

    public Instance Apply()
    {
        var onlyInPlan = plan.Rules & ~shop.Rules;
        var gained = onlyInPlan & RuleTables.AllSwitches;
        if (gained != ShopRules.None)
        {
            NoteGained($"under {ShopRulesText.Of(gained)}");
        }

        var missing = onlyInPlan & RulesWithData & ~Settled;
        if (missing != ShopRules.None)
        {
            WarnOfMissing(ShopRulesText.Of(missing), SettingFor(missing));
        }

        WarnIfMissing(BuiltInConstraints.Deadline, "deadlines", RequestSetting.DeadlineColumn);
        WarnIfMissing(BuiltInConstraints.Precedence, "precedence", RequestSetting.AfterColumn);

        var constraints = shop.Constraints with
        {
            First = shop.FirstJob ?? TakeOver(plan.FirstJob, "first"),
            Last = shop.LastJob ?? TakeOver(plan.LastJob, "last"),
        };
        var withRules = shop.WithRules(gained).WithConstraints(constraints);
        return withRules.WithSource(shop.Locate().File, [.. _diagnostics], shop.SettingNames);
    }

    private static RequestSetting SettingFor(ShopRules missing) =>
        missing switch
        {
            _ when missing.HasFlag(ShopRules.Setups) => RequestSetting.SetupsFile,
            _ when missing.HasFlag(ShopRules.Releases) => RequestSetting.ReleaseColumn,
            _ when missing.HasFlag(ShopRules.Calendar) => RequestSetting.Shifts,
            _ when missing.HasFlag(ShopRules.Transport) => RequestSetting.Transport,
            _ when missing.HasFlag(ShopRules.Progress) => RequestSetting.Now,
            _ => RequestSetting.SetupsFile,
        };

    /// <summary>The job that was first or last in the plan. Null if there was none, or it has left the shop.</summary>
    private int? TakeOver(string? name, string place)
    {
        if (name is null)
        {
            return null;
        }

        if (shop.IndexOfJob(name) < 0)
        {
            Report(
                InputDiagnostics.Noted,
                $"The plan had '{name}' {place}. That job is gone, so any may come {place}."
            );
            return null;
        }

        NoteGained($"with '{name}' {place}");
        return shop.IndexOfJob(name);
    }

    private void NoteGained(string how) =>
        Report(
            InputDiagnostics.Noted,
            $"The plan was made {how}, and so is this one. "
                + $"To do without, give its order with {shop.SettingNames.Name(RequestSetting.StartFrom)}."
        );

    private void WarnIfMissing(string constraint, string noun, RequestSetting setting)
    {
        if (plan.Constraints.Contains(constraint) && !BuiltInConstraints.Of(shop).Contains(constraint))
        {
            WarnOfMissing(noun, setting);
        }
    }

    private void WarnOfMissing(string what, RequestSetting setting) =>
        Report(
            InputDiagnostics.RulesDiffer,
            $"The plan was made under {what}, which this input does not give. "
                + $"Check its columns, and whether {shop.SettingNames.Name(setting)} is missing."
        );

    private void Report(DiagnosticDescriptor descriptor, string message) =>
        _diagnostics.Add(new Diagnostic(descriptor, message, new Location { File = plan.Path }));
}
