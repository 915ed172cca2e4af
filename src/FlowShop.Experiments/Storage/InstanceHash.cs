using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Identifies a shop by its content, so that its file may be moved or saved in another layout.</summary>
/// <remarks>
/// Stored runs hold this hash, so the hash of a shop that can be built today must never change. A new rule adds its
/// numbers only for the shops that use it. The shop's name, its clock and its families' names are left out, because
/// they change no schedule.
/// </remarks>
internal static class InstanceHash
{
    private const int BytesKept = 12;

    public static string Of(Instance shop) => Compute(shop, shop.AttributeNames);

    /// <summary>The hash that version 0.1.0 stored for the same file, whose attributes it did not keep.</summary>
    public static string WithoutAttributes(Instance shop) => Compute(shop, attributes: []);

    private static string Compute(Instance shop, IReadOnlyList<string> attributes)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

        ReadOnlySpan<int> dimensions = [shop.JobCount, shop.MachineCount, shop.TimeDecimals, shop.WeightDecimals];
        hash.AppendData(MemoryMarshal.AsBytes(dimensions));
        for (var job = 0; job < shop.JobCount; job++)
        {
            hash.AppendData(MemoryMarshal.AsBytes(shop.TimesOf(job)));
        }

        hash.AppendData(MemoryMarshal.AsBytes(shop.Weights));

        var names = string.Join('\0', shop.JobNames.Concat(shop.MachineNames));
        hash.AppendData(Encoding.UTF8.GetBytes(names));

        var isPlain = shop.Rules == ShopRules.None && !shop.HasDueDates;
        if (!isPlain)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(RulesAsText(shop)));
        }

        if (shop.HasConstraints)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(ConstraintsAsText(shop)));
        }

        // With shifts, the clock decides when the machines are open.
        if (HoursMessage.Of(shop) is { } hours)
        {
            var clock = shop.CalendarRows.Count > 0 ? shop.Clock : null;
            hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(HoursAsList(hours, clock)));
        }

        // They change no schedule by themselves, but a plugin may read them.
        foreach (var name in attributes)
        {
            var values = Enumerable.Range(0, shop.JobCount).Select(job => shop.Attribute(job, name));
            hash.AppendData(JsonSerializer.SerializeToUtf8Bytes<string?[]>([name, .. values]));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, BytesKept);
    }

    /// <summary>Bare values, so that no member's name is a part of the hash.</summary>
    private static object?[] HoursAsList(HoursMessage hours, Clock? clock)
    {
        HoursMessage.Span[][] spans = [hours.Closed, hours.Past, hours.SetupsDone];
        return
        [
            new object?[] { clock?.Format(time: 0), clock?.Unit.Ticks, clock?.TimeZone },
            hours.Rows.Select(row => new object?[] { row.Hours, row.Machine, row.IsClosed }),
            spans.Select(list => list.Select(span => new[] { span.Job, span.Machine, span.Start, span.End })),
            hours.Unbroken,
            hours.Transport,
            hours.Now,
        ];
    }

    /// <summary>The rules in force, the releases, the due dates and any setups, as numbers between spaces.</summary>
    private static string RulesAsText(Instance shop)
    {
        var text = new StringBuilder();
        text.Append(CultureInfo.InvariantCulture, $"{(int)shop.Rules}");

        for (var job = 0; job < shop.JobCount; job++)
        {
            AppendNumber(text, shop.ToTime(shop.ReleaseTick(job)));
        }

        for (var job = 0; job < shop.JobCount; job++)
        {
            AppendNumber(text, shop.DueTick(job) is { } due ? shop.ToTime(due) : null);
        }

        if (shop.Rules.HasFlag(ShopRules.Setups))
        {
            AppendFamiliesAndSetups(text, shop);
        }

        return text.ToString();
    }

    /// <summary>The first and the last job, and then for each job its deadline and its predecessors.</summary>
    private static string ConstraintsAsText(Instance shop)
    {
        var text = new StringBuilder("constraints");
        AppendNumber(text, shop.FirstJob);
        AppendNumber(text, shop.LastJob);
        for (var job = 0; job < shop.JobCount; job++)
        {
            text.Append(';');
            AppendNumber(text, shop.DeadlineTick(job) is { } deadline ? shop.ToTime(deadline) : null);
            foreach (var predecessor in shop.PredecessorsOf(job))
            {
                AppendNumber(text, predecessor);
            }
        }

        return text.ToString();
    }

    /// <summary>Appends each job's family, and then the setups between each two families.</summary>
    /// <remarks>
    /// Families are numbered here as they first appear among the jobs, so a family that has no job plays no part.
    /// </remarks>
    private static void AppendFamiliesAndSetups(StringBuilder text, Instance shop)
    {
        var firstJobs = new List<int>();
        var numberOfFamily = new Dictionary<int, int>();
        for (var job = 0; job < shop.JobCount; job++)
        {
            var family = shop.FamilyOf(job);
            if (numberOfFamily.TryAdd(family, firstJobs.Count))
            {
                firstJobs.Add(job);
            }

            AppendNumber(text, numberOfFamily[family]);
        }

        var hasFirstSetups = shop.Rules.HasFlag(ShopRules.FirstSetups);
        foreach (var before in hasFirstSetups ? firstJobs.Append(-1) : firstJobs)
        {
            foreach (var after in firstJobs)
            {
                foreach (var ticks in shop.SetupTicksBetween(before, after))
                {
                    AppendNumber(text, shop.ToTime(ticks));
                }
            }
        }
    }

    /// <summary>A missing number leaves only its space.</summary>
    private static void AppendNumber(StringBuilder text, decimal? number) =>
        text.Append(CultureInfo.InvariantCulture, $" {number}");
}
