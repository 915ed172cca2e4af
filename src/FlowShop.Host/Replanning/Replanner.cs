namespace FlowShop.Hosting;

/// <summary>
/// Turns today's shop into the one to plan again: with a saved plan's rules and calendar, and with a past.
/// </summary>
internal sealed class Replanner
{
    private readonly Instance _today;
    private readonly ReplanOptions _options;
    private readonly EarlierPlan? _earlier;
    private readonly ReplanFindings _findings;

    /// <param name="today">The shop as it was read.</param>
    /// <param name="options">What else is known.</param>
    /// <param name="shopOfPlan">The shop that was saved with the plan; null if none was.</param>
    public Replanner(Instance today, ReplanOptions options, Instance? shopOfPlan)
    {
        _today = today;
        _options = options;
        _earlier = shopOfPlan is null ? null : new EarlierPlan(options.Plan!, shopOfPlan, today);
        _findings = new ReplanFindings(today, options.Plan?.Path);
    }

    /// <summary>The shop, with the findings of its reading and then those of this.</summary>
    public Instance Run()
    {
        var now = FindNow();
        var shop = _today;
        List<Downtime> corrected = [];
        if (_earlier is not null)
        {
            new ReadingCheck(_earlier, _today, _findings).Run();
            var calendar = new PlanCalendar(_earlier, _today, _findings);
            shop = WithSourceOfToday(calendar.Apply(now ?? 0), _today.Diagnostics);
            corrected = calendar.Corrected;
        }

        if (_options.Plan is { } plan)
        {
            shop = new PlanRules(plan, shop) { Settled = now is null ? ShopRules.None : ShopRules.Progress }.Apply();
        }

        var withPast = now is null ? shop : AddPast(shop, now.Value, corrected);
        return WithSourceOfToday(withPast, [.. shop.Diagnostics, .. _findings.All]);
    }

    private Instance WithSourceOfToday(Instance shop, IReadOnlyList<Diagnostic> diagnostics) =>
        shop.WithSource(_today.Locate().File, diagnostics, _today.SettingNames);

    /// <summary>Null if the shop's past is to stay as it is.</summary>
    private decimal? FindNow()
    {
        var name = _findings.NameOf(RequestSetting.Now);
        if (_options is { Now: null, Progress: not null })
        {
            var message = $"Progress needs the time at which it was reported. Give that with {name}.";
            throw new InputException(InputDiagnostics.NoMeaning, message);
        }

        if (_options.Now < 0)
        {
            var message = $"{name} is before the start of the plan, {_findings.Show(0)}. Give a later time.";
            throw new InputException(InputDiagnostics.NoMeaning, message);
        }

        // A plan that was made in the middle of a week keeps its past, unless today's shop starts after it.
        var ofPlan =
            _today.NowTick is null && _earlier?.Shop.NowTick is { } tick ? _earlier.TimeToday(tick) : (decimal?)null;
        return _options.Now ?? (_earlier?.TimeToday(0) >= 0 ? ofPlan : null);
    }

    private Instance AddPast(Instance shop, decimal now, List<Downtime> corrected)
    {
        var writer = new PastWriter(shop, now, _findings);
        if (_options.Progress is { } rows)
        {
            var reported = ReportedPast.Of(rows, shop, now, _options.Plan?.Sequence ?? []);
            var check = new ProgressCheck(shop, _findings);
            check.WarnOfUnknownSetups(rows);
            if (_earlier is not null)
            {
                check.WarnOfForgottenWork(_earlier, reported, now);
            }

            return writer.Write(reported, setups: []);
        }

        if (_options.Plan is null && shop.NowTick is null)
        {
            return writer.Write(operations: [], setups: []);
        }

        var past = new PastOfPlan(_earlier ?? throw NoEarlierTimes(), shop, now, _findings)
        {
            Corrected = corrected,
        }.Find();
        writer.CheckAgainstCalendar(past.Operations);
        WarnIfPlanIsOver(_earlier, now);
        return writer.Write(past.Operations, past.Setups);
    }

    /// <summary>
    /// A slip in the year, or 0800 for eight o'clock, would otherwise leave a plan with nothing to do.
    /// </summary>
    private void WarnIfPlanIsOver(EarlierPlan plan, decimal now)
    {
        var end = plan.TimeToday(plan.Schedule.Cost(Objective.Makespan));
        if (_options.Now is not null && now > end)
        {
            _findings.Report(
                InputDiagnostics.Assumed,
                $"The plan ended at {_findings.Show(end)}, so all its jobs are taken to be done by now. "
                    + $"If they are not, check {_findings.NameOf(RequestSetting.Now)}."
            );
        }
    }

    private InputException NoEarlierTimes() =>
        new(
            InputDiagnostics.NoMeaning,
            $"It is not known what was to be done by {_findings.NameOf(RequestSetting.Now)}. "
                + "Give a plan that was saved with its shop, as a file plan.json is, "
                + $"or {_findings.NameOf(RequestSetting.Progress)}.",
            new Location { File = _options.Plan?.Path ?? _today.Locate().File }
        );
}
