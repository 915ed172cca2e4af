using System.Globalization;

namespace FlowShop.Plugins.Formats;

// Open hours, transport, and what has been done so far.
internal sealed partial class ShopJsonWriter
{
    private IEnumerable<int> Machines => Enumerable.Range(0, _shop.MachineCount);

    private static string Format(TimeOnly time) =>
        time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture);

    private void WriteCalendar()
    {
        WriteList("calendar", _shop.CalendarRows.Select(Describe));
        WriteList("closed", Machines.SelectMany(DescribeClosedTimes));
        WriteList("unbroken", Machines.Where(_shop.IsUnbroken).Select(machine => _shop.MachineNames[machine]));
    }

    private static Dictionary<string, object?> Describe(CalendarRow row) =>
        new()
        {
            ["machine"] = row.Machine,
            ["days"] = $"{row.Days}",
            ["from"] = Format(row.From),
            ["to"] = Format(row.To),
            ["status"] = row.IsClosed ? "closed" : "open",
        };

    private IEnumerable<Dictionary<string, object?>> DescribeClosedTimes(int machine) =>
        _shop
            .ClosedTimesOf(machine)
            .Select(closed => new Dictionary<string, object?>
            {
                ["machine"] = _shop.MachineNames[machine],
                ["from"] = _shop.ToTime(closed.Start),
                ["to"] = _shop.ToTime(closed.End),
            });

    private void WriteTransport()
    {
        if (_shop.Rules.HasFlag(ShopRules.Transport))
        {
            _json.WritePropertyName("transport");
            WriteTimesOnOneLine(_shop.TransportTicks[..^1].ToArray());
        }
    }

    private void WriteProgress()
    {
        if (_shop.NowTick is { } now)
        {
            _json.WriteNumber("now", _shop.ToTime(now));
            WriteList("progress", Machines.SelectMany(DescribeProgress));
        }
    }

    private IEnumerable<Dictionary<string, object?>> DescribeProgress(int machine)
    {
        var hasSetupDone = false;
        for (var job = 0; job < _shop.JobCount; job++)
        {
            var item = new Dictionary<string, object?>
            {
                ["job"] = _shop.JobNames[job],
                ["machine"] = _shop.MachineNames[machine],
            };
            if (_shop.PastOf(job, machine) is { } past)
            {
                item["start"] = _shop.ToTime(past.Start);
                item["end"] = _shop.ToTime(past.End);
                yield return item;
            }
            else if (!hasSetupDone && _shop.SetupTicksDone(job, machine) is > 0 and var done)
            {
                // One job stands for its family.
                hasSetupDone = true;
                item["setupDone"] = _shop.ToTime(done);
                yield return item;
            }
        }
    }

    /// <summary>An empty list is left out.</summary>
    private void WriteList(string key, IEnumerable<object> items)
    {
        if (items.ToList() is { Count: > 0 } list)
        {
            ResultJson.WriteMember(_json, key, list);
        }
    }
}
