namespace FlowShop.Plugins.Formats;

// A method for each rule, to match those of ShopJsonWriter.
internal sealed partial class ShopJsonReader
{
    // A time of 1 may stand for anything from a millisecond to some thirty years.
    private const decimal MinUnitSeconds = 0.001m;
    private const decimal MaxUnitSeconds = 1e9m;

    /// <summary>How much later than the file's start the request's start is, in the shop's units.</summary>
    /// <remarks>It is taken off the releases and due dates, so that they keep their place on the calendar.</remarks>
    private decimal _startDelay;

    private void ReadSwitches()
    {
        if (_root.Member("rules") is not { } rules)
        {
            return;
        }

        foreach (var item in rules.Items())
        {
            var name = item.ReadName();
            var rule = Identifier.Parse<ShopRules>(name) ?? ShopRules.None;
            if (rule == ShopRules.None || !ShopJson.Switches.HasFlag(rule))
            {
                var choices = Quoting.List(Identifier.OfRules(ShopJson.Switches));
                throw item.Fault(
                    InputDiagnostics.InvalidValue,
                    $"There is no rule {Quoting.Quote(name)} to switch on. Use {choices}."
                );
            }

            _builder.Rules |= rule;
        }
    }

    private void ReadClock()
    {
        var start = _root.Member("start");
        var unitSeconds = _root.Member("unitSeconds");
        var zone = _root.Member("timeZone");
        if (start is null)
        {
            RefuseWithoutStart(unitSeconds ?? zone);
            return;
        }

        var request = _context.Request;
        var unit = ReadUnit(unitSeconds) ?? request.TimeUnit ?? TimeSpan.FromMinutes(1);
        var fileClock = new Clock(ReadStart(start), unit);
        (zone ?? start).Store(() => fileClock = fileClock with { TimeZone = zone?.ReadName() });
        if (request.TimeUnit is not null && request.TimeUnit != unit)
        {
            var setting = _context.SettingNames.Name(RequestSetting.TimeUnit);
            throw start.Fault(InputDiagnostics.NoMeaning, $"The shop has another unit than {setting}. Leave that out.");
        }

        _builder.Clock = new Clock(request.Start ?? fileClock.Start, unit)
        {
            TimeZone = request.TimeZone ?? fileClock.TimeZone,
        };
        _startDelay = fileClock.TimeOf(_builder.Clock.Start);
    }

    private void ReadCutTimes() => _builder.HasCutTimes = _root.Member("cutTimes")?.ReadBoolean() ?? false;

    private static void RefuseWithoutStart(JsonPlace? member)
    {
        if (member is not null)
        {
            throw member.Fault(
                InputDiagnostics.NoMeaning,
                $"'{member.Path.Split('.')[^1]}' has no meaning without 'start'. Add that, or remove this."
            );
        }
    }

    private static TimeSpan? ReadUnit(JsonPlace? unitSeconds)
    {
        if (unitSeconds is null)
        {
            return null;
        }

        var seconds = unitSeconds.ReadNumber();
        if (seconds is < MinUnitSeconds or > MaxUnitSeconds)
        {
            throw unitSeconds.Fault(
                InputDiagnostics.InvalidValue,
                "The unit is out of range. Give the seconds that a time of 1 stands for, such as 60."
            );
        }

        return TimeSpan.FromSeconds((double)seconds);
    }

    private static DateTime ReadStart(JsonPlace start)
    {
        var text = start.ReadName();
        return Clock.ParseStart(text)
            ?? throw start.Fault(
                InputDiagnostics.UnclearDate,
                $"{Quoting.Quote(text)} is no start. Write one such as \"2027-01-04 06:00\"."
            );
    }

    private void ReadRelease(JsonPlace item, int job)
    {
        if (item.Member("release") is not { } release)
        {
            return;
        }

        // A release before the new start becomes 0. One that is negative in the file is left for the builder to refuse.
        var written = release.ReadNumber();
        var time = written < 0 ? written : Math.Max(0, written - _startDelay);
        release.Store(() => _builder.SetRelease(job, time));
    }

    private void ReadDueDate(JsonPlace item, int job)
    {
        if (item.Member("due") is not { } due)
        {
            return;
        }

        var time = due.ReadNumber() - _startDelay;
        due.Store(() => _builder.SetDue(job, time));
    }

    private void ReadFamily(JsonPlace item, int job) => _builder.SetFamily(job, item.Member("family")?.ReadName());

    private void ReadAttributes(JsonPlace item, int job)
    {
        if (item.Member("attributes") is not { } attributes)
        {
            return;
        }

        if (!attributes.IsObject)
        {
            const string Message = """The attributes are not an object. Write them as { "Customer": "Acme" }.""";
            throw attributes.Fault(InputDiagnostics.InvalidValue, Message);
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in attributes.Members())
        {
            if (!names.Add(name))
            {
                var message = $"The job has the attribute {Quoting.Quote(name)} twice. Give it once.";
                throw value.Fault(InputDiagnostics.InvalidName, message);
            }

            value.Store(() => _builder.SetAttribute(job, name, value.ReadAttribute()));
        }
    }

    private void ReadSetups()
    {
        if (_root.Member("setups") is not { } setups)
        {
            return;
        }

        var families = FamiliesOf(_jobs);
        foreach (var matrix in setups.Items())
        {
            ReadSetupMatrix(matrix, families);
        }
    }

    /// <summary>The names that a matrix of setups must have for a list of jobs.</summary>
    public static HashSet<string> FamiliesOf(JsonPlace jobs) => [.. jobs.Items().Select(FamilyOf)];

    /// <summary>What a matrix of setups calls a job: its family, or else its name, or else its number.</summary>
    private static string FamilyOf(JsonPlace item, int job)
    {
        var label = item.Member("family") ?? item.Member("name");
        return label?.ReadName() ?? $"{job + 1}";
    }

    private void ReadSetupMatrix(JsonPlace matrix, HashSet<string> families)
    {
        RefuseUnknownKeys(matrix, ShopJson.SetupKeys);
        var machine = ReadMachineOf(matrix);
        var names = RequiredMember(matrix, "between").ReadNames();
        var rows = RequiredMember(matrix, "times");

        InputLimits.CheckSetups(_context, families.Count, _machineNames.Count);
        RequireRowForEachName(rows, names);
        RequireEveryFamily(matrix, names, families);

        // The matrix may also name families that no job has. Their rows and columns are skipped.
        var times = new decimal[names.Count];
        if (matrix.Member("first") is { } first)
        {
            first.ReadNumbers(times, noun: "name");
            foreach (var (to, time) in names.Zip(times).Where(setup => families.Contains(setup.First)))
            {
                first.Store(() => _builder.SetFirstSetup(to, time, machine));
            }
        }

        foreach (var (from, row) in names.Zip(rows.Items()))
        {
            if (!families.Contains(from))
            {
                continue;
            }

            _context.CancellationToken.ThrowIfCancellationRequested();
            row.ReadNumbers(times, noun: "name");
            row.Store(() =>
            {
                foreach (var (to, time) in names.Zip(times))
                {
                    if (families.Contains(to))
                    {
                        _builder.SetSetup(from, to, time, machine);
                    }
                }
            });
        }
    }

    /// <summary>The machine that an item is for, or null if it is for all.</summary>
    private int? ReadMachineOf(JsonPlace item) => item.Member("machine") is { } member ? ReadMachine(member) : null;

    private int ReadMachine(JsonPlace member)
    {
        var name = member.ReadName();
        var machine = _machineNames.IndexOf(name);
        if (machine < 0)
        {
            throw member.Fault(
                InputDiagnostics.InvalidName,
                $"{Quoting.Quote(name)} is no machine of the shop. Use one of {Quoting.List(_machineNames)}."
            );
        }

        return machine;
    }

    private static void RequireRowForEachName(JsonPlace rows, List<string> names)
    {
        var differentNames = names.Distinct().Count();
        if (rows.Length != names.Count || differentNames != names.Count)
        {
            throw rows.Fault(
                InputDiagnostics.WrongCount,
                $"This has {rows.Length} rows for {differentNames} different names. "
                    + "Give each name under 'between' once, and a row for each."
            );
        }
    }

    private static void RequireEveryFamily(JsonPlace matrix, List<string> names, HashSet<string> families)
    {
        var missing = families.Except(names).ToList();
        if (missing.Count > 0)
        {
            throw matrix.Fault(
                InputDiagnostics.InvalidName,
                $"These setups lack {Quoting.List(missing)}. "
                    + "List every family under 'between', and every job that has none."
            );
        }
    }
}
