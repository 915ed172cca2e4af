using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>The members of a shop's JSON that a plain shop lacks.</summary>
internal static class RulesJson
{
    private const ShopRules Switches = ShopRules.Blocking | ShopRules.NoWait | ShopRules.SkipZeros;

    public static void WriteOfShop(Utf8JsonWriter json, Instance shop)
    {
        if (shop.Rules.HasFlag(ShopRules.FrozenJobs))
        {
            throw new InputException(
                InputDiagnostics.NoMeaning,
                "A shop without its frozen jobs cannot be saved. Save the whole shop."
            );
        }

        if ((shop.Rules & Switches) != 0)
        {
            ResultJson.WriteMember(json, "rules", Identifier.OfRules(shop.Rules & Switches));
        }

        if (shop.Clock is { } clock)
        {
            json.WriteString("start", clock.Format(0));
            json.WriteNumber("unitSeconds", clock.Unit.TotalSeconds);
        }
    }

    public static void WriteOfJob(Utf8JsonWriter json, Instance shop, int job)
    {
        if (shop.ReleaseTick(job) > 0)
        {
            json.WriteNumber("release", shop.ToTime(shop.ReleaseTick(job)));
        }

        if (shop.DueTick(job) is { } due)
        {
            json.WriteNumber("due", shop.ToTime(due));
        }

        if (shop.FamilyNames.ElementAtOrDefault(shop.FamilyOf(job)) is { } family && family != shop.JobNames[job])
        {
            json.WriteString("family", family);
        }
    }

    /// <summary>One matrix if all machines have the same, and else one for each.</summary>
    public static void WriteSetups(Utf8JsonWriter json, Instance shop)
    {
        if (!shop.Rules.HasFlag(ShopRules.Setups))
        {
            return;
        }

        var members = Enumerable.Range(0, shop.JobCount).DistinctBy(shop.FamilyOf).ToList();
        var areAlike = members.TrueForAll(before =>
            members.TrueForAll(job =>
                shop.SetupTicksBetween(before, job) is var setups && !setups.ContainsAnyExcept(setups[0])
            )
        );
        json.WriteStartArray("setups");
        for (var machine = 0; machine < (areAlike ? 1 : shop.MachineCount); machine++)
        {
            json.WriteStartObject();
            if (!areAlike)
            {
                json.WriteString("machine", shop.MachineNames[machine]);
            }

            ResultJson.WriteMember(json, "between", members.Select(job => shop.FamilyNames[shop.FamilyOf(job)]));
            json.WriteStartArray("times");
            members.ForEach(before =>
                json.WriteRawValue(
                    ShopJson.InOneLine(shop, members.Select(job => shop.SetupTicksBetween(before, job)[machine]))
                )
            );
            json.WriteEndArray();
            json.WriteEndObject();
            json.Flush();
        }

        json.WriteEndArray();
    }

    /// <summary>Returns how much later than the file's start the request's is. Releases and due dates keep their place on the calendar.</summary>
    public static decimal ReadOfShop(JsonPlace root, InstanceBuilder builder, ReaderContext context)
    {
        foreach (var rule in root.Member("rules")?.Items ?? [])
        {
            builder.Rules |=
                Identifier.Parse<ShopRules>(rule.Name) is > 0 and var known && Switches.HasFlag(known)
                    ? known
                    : throw rule.Fault(
                        InputDiagnostics.InvalidValue,
                        $"There is no rule {Requests.Quote(rule.Name)} to switch on. Use {Requests.List(Identifier.OfRules(Switches))}."
                    );
        }

        if (root.Member("start") is not { } start)
        {
            return root.Member("unitSeconds") is { } alone
                ? throw alone.Fault(
                    InputDiagnostics.NoMeaning,
                    "'unitSeconds' has no meaning without 'start'. Add that, or remove this."
                )
                : 0;
        }

        var unit =
            root.Member("unitSeconds") is not { } seconds ? context.Request.TimeUnit ?? TimeSpan.FromMinutes(1)
            : seconds.Number is >= 0.001m and <= 1e9m ? TimeSpan.FromSeconds((double)seconds.Number)
            : throw seconds.Fault(
                InputDiagnostics.InvalidValue,
                "The unit is out of range. Give the seconds that a time of 1 stands for, such as 60."
            );
        var own = new Clock(
            Clock.ParseStart(start.Name)
                ?? throw start.Fault(
                    InputDiagnostics.UnclearDate,
                    $"{Requests.Quote(start.Name)} is no start. Write one such as \"2027-01-04 06:00\"."
                ),
            unit
        );
        builder.Clock =
            (context.Request.TimeUnit ?? unit) == unit
                ? new(context.Request.Start ?? own.Start, unit)
                : throw start.Fault(
                    InputDiagnostics.NoMeaning,
                    "The shop has another unit than --time-unit. Leave that out."
                );
        return own.TimeOf(builder.Clock.Start);
    }

    public static void ReadOfJob(JsonPlace job, int number, decimal shift, InstanceBuilder builder)
    {
        if (job.Member("release") is { } release)
        {
            release.Store(() =>
                builder.SetRelease(number, release.Number < 0 ? release.Number : Math.Max(0, release.Number - shift))
            );
        }

        if (job.Member("due") is { } due)
        {
            due.Store(() => builder.SetDue(number, due.Number - shift));
        }

        builder.SetFamily(number, job.Member("family")?.Name);
    }

    public static void ReadSetups(JsonPlace root, List<string> machines, InstanceBuilder builder, ReaderContext context)
    {
        foreach (var matrix in root.Member("setups")?.Items ?? [])
        {
            ShopJson.RefuseOthers(matrix, "machine", "between", "times");
            var machine =
                matrix.Member("machine") is not { } named ? (int?)null
                : machines.IndexOf(named.Name) is >= 0 and var index ? index
                : throw named.Fault(
                    InputDiagnostics.InvalidName,
                    $"{Requests.Quote(named.Name)} is no machine of the shop. Use one of {Requests.List(machines)}."
                );
            var (names, rows) = (
                ShopJson.Required(matrix, "between").Items.Select(name => name.Name).ToList(),
                ShopJson.Required(matrix, "times")
            );
            var families = ShopJson
                .Required(root, "jobs")
                .Items.Select((job, number) => (job.Member("family") ?? job.Member("name"))?.Name ?? $"{number + 1}")
                .ToHashSet();
            Requests.RequireSetupsWithinLimit(context, families.Count, machines.Count);
            var times =
                rows.Length == names.Count && names.Distinct().Count() == names.Count
                    ? new decimal[names.Count]
                    : throw rows.Fault(
                        InputDiagnostics.WrongCount,
                        $"This has {rows.Length} rows for {names.Distinct().Count()} different names. Give each name under 'between' once, and a row for each."
                    );
            if (families.Except(names).ToList() is [_, ..] lacking)
            {
                throw matrix.Fault(
                    InputDiagnostics.InvalidName,
                    $"These setups lack {Requests.List(lacking)}. List every family under 'between', and every job that has none."
                );
            }

            foreach (var (from, row) in names.Zip(rows.Items).Where(row => families.Contains(row.First)))
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                row.ReadNumbers(times, "name");
                row.Store(() =>
                    names
                        .Zip(times)
                        .Where(cell => families.Contains(cell.First))
                        .ToList()
                        .ForEach(cell => builder.SetSetup(from, cell.First, cell.Second, machine))
                );
            }
        }
    }
}
