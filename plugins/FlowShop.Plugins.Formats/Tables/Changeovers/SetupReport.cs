namespace FlowShop.Plugins.Formats;

/// <summary>Tells the user what was made of a changeover table.</summary>
internal sealed class SetupReport(SetupCollector setups, ChangeoverNames names, Instance shop, Findings findings)
{
    public void Deliver(List<ChangeoverScan> scans, ShopUnits units)
    {
        var noun = names.AreJobs ? "jobs" : "families";
        var machines = setups.Given.HasSomeForAllMachines
            ? "every machine"
            : Quoting.List(setups.Given.Machines.Select(machine => shop.MachineNames[machine]));
        var sheet = scans[0].Grid.Origin.Sheet is { } name ? $" from {Quoting.Quote(name)}" : "";
        var hasAny = machines.Length > 0;
        findings.Note(
            hasAny
                ? $"Setups were read{sheet} for {names.ShopNames.Count} {noun}, on {machines}."
                : $"No setups between the shop's {noun} were read{sheet}."
        );
        setups.Rounding.Report(findings.Reader);

        ReportUnit(units);
        ReportMissing();
        if (scans.Exists(scan => scan.HasOpenDirection) && setups.Given.DependsOnDirection)
        {
            findings.Ask(
                GuessKind.Direction,
                "A row of changeovers was taken for what comes before.",
                "Write 'From \\ To' in the corner, or 'To \\ From' if it is what comes after."
            );
        }

        if (scans.SelectMany(scan => scan.UnusedColumns).Distinct().ToList() is [_, ..] unused)
        {
            findings.Note($"The changeovers' columns {Quoting.List(unused)} are not used.");
        }
    }

    private void ReportUnit(ShopUnits units)
    {
        if (setups.HasTimeWithUnit && units.Shop is null)
        {
            findings.Guess(
                "The jobs' times give no unit, so no changeover was converted, and a duration is in minutes. "
                    + $"To convert them, add {findings.Reader.SettingNames.Name(RequestSetting.TimeUnit)}."
            );
        }

        // Changeovers are mostly in minutes, whatever the work is in.
        if (setups.HasBareTime && units.Bare is { } unit && (units.AreMixed || unit != TimeUnits.Minute))
        {
            var isRequested = findings.Reader.Request.TimeUnit == unit;
            var finding = $"Changeovers with no unit were taken for {TimeUnits.NameOf(unit)}.";
            if (isRequested)
            {
                findings.Note(finding);
            }
            else
            {
                findings.Ask(GuessKind.SetupUnit, finding, "Put their unit in the corner or the heading, as in (min).");
            }
        }
    }

    /// <summary>
    /// A slip in a name makes a changeover free, so the names that the shop lacks are shown with these.
    /// </summary>
    private void ReportMissing()
    {
        var unknown = names.UnknownNames;
        var aboutUnknown =
            unknown.Count > 0 ? $"The changeovers name {Quoting.List(unknown)}, which the shop lacks." : "";
        var missingCount = setups.Given.Missing().LongCount();
        if (missingCount == 0)
        {
            if (setups.OnlyBefore.ToList() is [_, ..] onlyBefore)
            {
                var leftOut =
                    $"The changeovers from {Quoting.List(onlyBefore)} are not used, since no job has that name.";
                findings.Ask(GuessKind.Notes, leftOut, "If they are for the first job, call that row Start.");
            }
            else if (unknown.Count > 0)
            {
                findings.Note(aboutUnknown);
            }

            return;
        }

        var (from, to) = setups.Given.Missing().First();
        var example = $"{Quoting.Quote(names.ShopNames[from])} to {Quoting.Quote(names.ShopNames[to])}";
        var finding = $"No time is given for {missingCount} of the changes, which so take none, such as {example}.";
        findings.Ask(
            GuessKind.Blanks,
            $"{finding} {aboutUnknown}".TrimEnd(),
            "Add those that are missing, and mend any slip."
        );
    }
}
