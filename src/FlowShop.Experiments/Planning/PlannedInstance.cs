using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace FlowShop.Experiments;

/// <summary>An instance of the experiment.</summary>
/// <param name="Shop">The shop.</param>
/// <param name="Source">The path or the name that it was read from.</param>
internal sealed record PlannedInstance(Instance Shop, string Source)
{
    /// <summary>Unique within the experiment.</summary>
    public string Name { get; init; } = Shop.Name;

    /// <summary>Of the shop as read, so a file may be moved or saved in another layout. Stored runs hold it: it must never change.</summary>
    public string Hash { get; } = HashOf(Shop);

    public decimal? Reference { get; init; }

    public string Size => $"{Shop.JobCount}×{Shop.MachineCount}";

    public decimal WorstValue(Objective objective) => Shop.ToValue(objective, Shop.WorstCostFor(objective));

    private static string HashOf(Instance shop)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(
            MemoryMarshal.AsBytes<int>([shop.JobCount, shop.MachineCount, shop.TimeDecimals, shop.WeightDecimals])
        );
        for (var job = 0; job < shop.JobCount; job++)
        {
            hash.AppendData(MemoryMarshal.AsBytes(shop.TimesOf(job)));
        }

        hash.AppendData(MemoryMarshal.AsBytes(shop.Weights));
        hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\0', shop.JobNames.Concat(shop.MachineNames))));
        if (RulesData.Of(shop) is { } rules)
        {
            var numbers = rules
                .Releases.Cast<decimal?>()
                .Concat(rules.DueDates)
                .Concat(rules.Families.Select(family => (decimal?)family))
                .Concat(rules.Setups.SelectMany(row => row.SelectMany(times => times)).Cast<decimal?>());
            hash.AppendData(
                Encoding.UTF8.GetBytes(
                    string.Join(
                        ' ',
                        numbers.Prepend(rules.Switches).Select(number => FormattableString.Invariant($"{number}"))
                    )
                )
            );
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 12);
    }
}
