using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes a shop in FlowShop's own JSON. <see cref="ShopJson"/> says how to add a rule.</summary>
/// <remarks>A rule that the shop does not have writes nothing, so a new rule leaves other shops' files alone.</remarks>
internal sealed partial class ShopJsonWriter
{
    /// <summary>What comes before a machine's first job.</summary>
    private const int NoJob = -1;

    private readonly Utf8JsonWriter _json;
    private readonly Instance _shop;

    private ShopJsonWriter(Utf8JsonWriter json, Instance shop)
    {
        _json = json;
        _shop = shop;
    }

    /// <summary>Writes the shop as one object.</summary>
    public static void Write(Utf8JsonWriter json, Instance shop) => new ShopJsonWriter(json, shop).WriteShop();

    private void WriteShop()
    {
        _json.WriteStartObject();
        _json.WriteNumber("formatVersion", ShopJson.FormatVersion);
        _json.WriteString("name", _shop.Name);
        ResultJson.WriteMember(_json, "machines", _shop.MachineNames);

        RefuseFrozenJobs();
        WriteSwitches();
        WriteClock();
        WriteCutTimes();
        WriteJob("first", _shop.FirstJob);
        WriteJob("last", _shop.LastJob);
        WriteJobs();
        WriteSetups();
        WriteCalendar();
        WriteTransport();
        WriteProgress();
        _json.WriteEndObject();
    }

    /// <summary>What is left of a shop after freezing has busy machines, which the format cannot say.</summary>
    private void RefuseFrozenJobs()
    {
        if (_shop.Rules.HasFlag(ShopRules.FrozenJobs))
        {
            throw new InputException(
                InputDiagnostics.NoMeaning,
                "A shop without its frozen jobs cannot be saved. Save the whole shop."
            );
        }
    }

    private void WriteSwitches()
    {
        var switches = _shop.Rules & ShopJson.Switches;
        if (switches != ShopRules.None)
        {
            ResultJson.WriteMember(_json, "rules", Identifier.OfRules(switches));
        }
    }

    private void WriteClock()
    {
        if (_shop.Clock is { } clock)
        {
            _json.WriteString("start", clock.Format(time: 0));
            _json.WriteNumber("unitSeconds", clock.Unit.TotalSeconds);
        }

        if (_shop.Clock?.TimeZone is { } zone)
        {
            _json.WriteString("timeZone", zone);
        }
    }

    private void WriteCutTimes()
    {
        if (_shop.HasCutTimes)
        {
            _json.WriteBoolean("cutTimes", true);
        }
    }

    private void WriteJobs()
    {
        _json.WriteStartArray("jobs");
        for (var job = 0; job < _shop.JobCount; job++)
        {
            _json.WriteStartObject();
            _json.WriteString("name", _shop.JobNames[job]);
            _json.WriteNumber("weight", _shop.ToWeight(_shop.Weights[job]));
            WriteRelease(job);
            WriteDueDate(job);
            WriteDeadline(job);
            WritePrecedence(job);
            WriteFamily(job);
            WriteAttributes(job);
            _json.WritePropertyName("times");
            WriteTimesOnOneLine(_shop.TimesOf(job).ToArray());
            _json.WriteEndObject();

            // The writer would otherwise hold the whole of a large shop in memory.
            _json.Flush();
        }

        _json.WriteEndArray();
    }

    private void WriteRelease(int job)
    {
        var release = _shop.ReleaseTick(job);
        if (release > 0)
        {
            _json.WriteNumber("release", _shop.ToTime(release));
        }
    }

    private void WriteDueDate(int job)
    {
        if (_shop.DueTick(job) is { } due)
        {
            _json.WriteNumber("due", _shop.ToTime(due));
        }
    }

    private void WriteDeadline(int job)
    {
        if (_shop.DeadlineTick(job) is { } deadline)
        {
            _json.WriteNumber("deadline", _shop.ToTime(deadline));
        }
    }

    private void WritePrecedence(int job)
    {
        var predecessors = _shop.PredecessorsOf(job).ToArray();
        if (predecessors.Length > 0)
        {
            ResultJson.WriteMember(_json, "after", predecessors.Select(other => _shop.JobNames[other]));
        }
    }

    private void WriteJob(string key, int? job)
    {
        if (job is not null)
        {
            _json.WriteString(key, _shop.JobNames[job.Value]);
        }
    }

    private void WriteFamily(int job)
    {
        // A job that was given no family is in one that has the job's own name.
        var family = _shop.FamilyNames.ElementAtOrDefault(_shop.FamilyOf(job));
        if (family is not null && family != _shop.JobNames[job])
        {
            _json.WriteString("family", family);
        }
    }

    /// <summary>One that the job lacks is written as null, so that the attributes read back in their order.</summary>
    private void WriteAttributes(int job)
    {
        if (_shop.AttributeNames.Count == 0)
        {
            return;
        }

        _json.WriteStartObject("attributes");
        foreach (var name in _shop.AttributeNames)
        {
            _json.WriteString(name, _shop.Attribute(job, name));
        }

        _json.WriteEndObject();
    }

    /// <summary>Writes one matrix if all machines have the same setups, and otherwise one for each machine.</summary>
    private void WriteSetups()
    {
        if (!_shop.Rules.HasFlag(ShopRules.Setups))
        {
            return;
        }

        // The shop gives setups between jobs, so one job stands for each family.
        var representatives = Enumerable.Range(0, _shop.JobCount).DistinctBy(_shop.FamilyOf).ToList();

        _json.WriteStartArray("setups");
        if (AreSetupsSameOnAllMachines(representatives))
        {
            WriteSetupMatrix(representatives, machine: 0, machineName: null);
        }
        else
        {
            for (var machine = 0; machine < _shop.MachineCount; machine++)
            {
                WriteSetupMatrix(representatives, machine, _shop.MachineNames[machine]);
            }
        }

        _json.WriteEndArray();
    }

    private bool AreSetupsSameOnAllMachines(List<int> representatives)
    {
        foreach (var before in representatives.Append(NoJob))
        {
            foreach (var after in representatives)
            {
                var setupByMachine = _shop.SetupTicksBetween(before, after);
                if (setupByMachine.ContainsAnyExcept(setupByMachine[0]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private void WriteSetupMatrix(List<int> representatives, int machine, string? machineName)
    {
        _json.WriteStartObject();
        if (machineName is not null)
        {
            _json.WriteString("machine", machineName);
        }

        var families = representatives.Select(job => _shop.FamilyNames[_shop.FamilyOf(job)]);
        ResultJson.WriteMember(_json, "between", families);

        if (_shop.Rules.HasFlag(ShopRules.FirstSetups))
        {
            _json.WritePropertyName("first");
            WriteTimesOnOneLine(representatives.Select(after => _shop.SetupTicksBetween(NoJob, after)[machine]));
        }

        _json.WriteStartArray("times");
        foreach (var before in representatives)
        {
            WriteTimesOnOneLine(representatives.Select(after => _shop.SetupTicksBetween(before, after)[machine]));
        }

        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.Flush();
    }

    /// <summary>Writes a list of times as raw text, since an indenting writer would give each time a line.</summary>
    private void WriteTimesOnOneLine(IEnumerable<long> ticks)
    {
        var times = ticks.Select(tick => FormattableString.Invariant($"{_shop.ToTime(tick)}"));
        _json.WriteRawValue($"[{string.Join(", ", times)}]");
    }
}
