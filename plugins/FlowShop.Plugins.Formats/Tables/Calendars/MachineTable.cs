namespace FlowShop.Plugins.Formats;

/// <summary>Reads a list of machines that says which are unbroken, and how long the way to the next one takes.</summary>
internal sealed class MachineTable(CalendarReaderContext context, ListHeader header, Findings findings)
{
    private readonly ListMachines _machines = new(context);
    private readonly Dictionary<int, decimal> _transport = [];

    private Instance Shop => context.Instance;

    public void AddToShop()
    {
        foreach (var row in header.Rows)
        {
            var unbroken = header.CellOf(row, ListRole.Unbroken);
            var transport = header.CellOf(row, ListRole.Transport);
            if ((unbroken ?? transport) is not { } filled)
            {
                continue;
            }

            var name = header.CellOf(row, ListRole.Machine)
                ?? throw filled.Fault(
                    "is for no machine. Name one in this row, or write all.",
                    InputDiagnostics.InvalidName
                );
            var named = _machines.In(name);
            if (unbroken is not null && IsYes(unbroken))
            {
                (named ?? [.. Enumerable.Range(0, Shop.MachineCount)]).ForEach(at => context.Builder.SetUnbroken(at));
            }

            if (transport is not null)
            {
                var machines = named ?? [.. Enumerable.Range(0, Shop.MachineCount - 1)];
                machines.ForEach(machine => SetTransport(machine, transport));
            }
        }

        var others = header.Roles.Index().Where(column => !IsUsed(column.Item)).Select(column => column.Index);
        header.ReportUnused([.. others.Where(header.HasDigitsIn)], findings);
    }

    private static bool IsUsed(ListRole role) =>
        role is ListRole.Machine or ListRole.Unbroken or ListRole.Transport or ListRole.Label or ListRole.To;

    private static bool IsYes(ListCell cell)
    {
        var text = cell.Text.ToLowerInvariant();
        return ListWords.Yes.Contains(text) || ListWords.No.Contains(text)
            ? ListWords.Yes.Contains(text)
            : throw cell.Fault(
                "does not say whether the machine is unbroken. Write yes or no.",
                InputDiagnostics.InvalidValue
            );
    }

    private void SetTransport(int machine, ListCell cell)
    {
        RequireNextMachine(machine, header.CellOf(cell.Row, ListRole.To));

        // The call that read the shop has left its units, unless another reader made it.
        var units = context.ParseOnce(() => ShopUnits.Of(Shop, context.Request));
        var heading = header.HeadingOf(cell.Column);
        var time = ListNumbers.TimeIn(cell, heading, context, Shop.Clock?.Unit ?? units.Shop, units.Bare)
            ?? throw cell.Fault("is no transport time. Write a number.", InputDiagnostics.InvalidValue);
        if (!_transport.TryAdd(machine, time) && _transport[machine] != time)
        {
            var finding = $"is a second transport time for {Quoting.Quote(Shop.MachineNames[machine])}. Keep one.";
            throw cell.Fault(finding, InputDiagnostics.InvalidValue);
        }

        var hasUnit = cell.Kind == CellKind.Duration || TimeUnits.MentionedIn(heading) is not null;
        if (time > 0 && (hasUnit ? units.Shop is null : units.AreMixed))
        {
            findings.Guess(
                "The transport times were taken to be in the unit of the results. "
                    + "Put a unit in their heading and in those of the jobs' times, as in (min)."
            );
        }

        try
        {
            context.Builder.SetTransport(machine, time);
        }
        catch (InputException refusal)
        {
            throw Refusals.At(refusal, cell.Location);
        }
    }

    private void RequireNextMachine(int machine, ListCell? destination)
    {
        if (destination is not null && !(_machines.In(destination) is [var next] && next == machine + 1))
        {
            throw destination.Fault(
                $"is not the machine after {Quoting.Quote(Shop.MachineNames[machine])}. "
                    + "Give only the time from each machine to the next.",
                InputDiagnostics.NoMeaning
            );
        }
    }
}
