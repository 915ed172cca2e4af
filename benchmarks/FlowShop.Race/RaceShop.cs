using System.Globalization;
using FlowShop.Hosting;

namespace FlowShop.Race;

/// <summary>A shop to race on, and its best-known makespan if that was given.</summary>
internal sealed record Course(Instance Shop, decimal? Best)
{
    public static Course Read(string input, FlowShopEngine engine) =>
        input.LastIndexOf('=') is > 0 and var sign && !File.Exists(input)
            ? new(engine.Read(input[..sign]), decimal.Parse(input[(sign + 1)..], CultureInfo.InvariantCulture))
            : new(engine.Read(input), null);

    /// <summary>Writes the matrix layout, so that every runner reads the same file.</summary>
    public void Save(string path) =>
        File.WriteAllLines(
            path,
            [
                $"{Shop.JobCount} {Shop.MachineCount}",
                .. Enumerable
                    .Range(0, Shop.MachineCount)
                    .Select(machine =>
                        string.Join(
                            ' ',
                            Enumerable.Range(0, Shop.JobCount).Select(job => Shop.ToTime(Shop.Time(job, machine)))
                        )
                    ),
            ]
        );
}
