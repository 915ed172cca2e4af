using System.Globalization;
using FlowShop.Hosting;

namespace FlowShop.Race;

/// <summary>A shop of the race, with its best-known makespan if that was given.</summary>
internal sealed record RaceShop(Instance Instance, decimal? BestKnown)
{
    /// <summary>Reads an argument of the form <c>INPUT</c> or <c>INPUT=BEST</c>.</summary>
    public static RaceShop Read(string argument, FlowShopEngine engine)
    {
        // A file's own name may hold an equals sign.
        var equalsSign = argument.LastIndexOf('=');
        if (equalsSign <= 0 || File.Exists(argument))
        {
            return new RaceShop(engine.Read(argument), BestKnown: null);
        }

        var instance = engine.Read(argument[..equalsSign]);
        var bestKnown = decimal.Parse(argument[(equalsSign + 1)..], CultureInfo.InvariantCulture);
        return new RaceShop(instance, bestKnown);
    }

    /// <summary>Writes the shop in the matrix layout, so that every competitor reads the same file.</summary>
    public void Save(string path)
    {
        var lines = new List<string> { $"{Instance.JobCount} {Instance.MachineCount}" };
        var jobs = Enumerable.Range(0, Instance.JobCount);
        for (var machine = 0; machine < Instance.MachineCount; machine++)
        {
            var times = jobs.Select(job => Instance.ToTime(Instance.Time(job, machine)));
            lines.Add(string.Join(' ', times));
        }

        File.WriteAllLines(path, lines);
    }
}
