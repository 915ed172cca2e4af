using System.Globalization;
using System.Text;
using FlowShop.Testing;

namespace FlowShop.Tests;

/// <summary>Puts every shipped reader under the conformance fixture, with a writer of its format.</summary>
[TestFixtureSource(nameof(Plugins))]
public class ShippedReaders(Type plugin) : ReaderConformance(plugin)
{
    private readonly string _className = plugin.Name;

    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Reader);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);

    protected override byte[] Write(Instance shop)
    {
        var text = _className switch
        {
            "MatrixReader" => AsMatrix(shop),
            "PairsReader" => AsPairs(shop),
            "CollectionReader" => $"instance one\n{AsPairs(shop)}",
            "SectionsReader" => AsSections(shop),
            "TableReader" => AsTable(shop),
            "JsonReader" => AsJson(shop),
            _ => null,
        };
        return text is null ? null : Encoding.UTF8.GetBytes(text);
    }

    private static string AsMatrix(Instance shop)
    {
        var rows = Machines(shop).Select(machine => string.Join(' ', TimesOfMachine(shop, machine)));
        return WithSizeLine(shop, rows);
    }

    private static string AsPairs(Instance shop)
    {
        return WithSizeLine(shop, Jobs(shop).Select(RowOf));

        string RowOf(int job)
        {
            var pairs = TimesOfJob(shop, job).Select((time, machine) => $"{machine} {time}");
            return string.Join(' ', pairs);
        }
    }

    private static string AsSections(Instance shop)
    {
        var rows = Jobs(shop).Select(job => string.Join(", ", TimesOfJob(shop, job)));
        return $"n = {shop.JobCount};\nm = {shop.MachineCount};\ntimes = [| {string.Join("\n| ", rows)} |];";
    }

    private static string AsTable(Instance shop)
    {
        var machineNames = Machines(shop).Select(machine => $"M{machine}");
        var rows = Jobs(shop).Select(job => $"J{job},{string.Join(',', TimesOfJob(shop, job))}\n");
        return $"Job,{string.Join(',', machineNames)}\n{string.Concat(rows)}";
    }

    private static string AsJson(Instance shop)
    {
        var rows = Jobs(shop).Select(job => $"[{string.Join(',', TimesOfJob(shop, job))}]");
        return $"[{string.Join(',', rows)}]";
    }

    private static string WithSizeLine(Instance shop, IEnumerable<string> rows) =>
        $"{shop.JobCount} {shop.MachineCount}\n{string.Join('\n', rows)}";

    private static IEnumerable<int> Jobs(Instance shop) => Enumerable.Range(0, shop.JobCount);

    private static IEnumerable<int> Machines(Instance shop) => Enumerable.Range(0, shop.MachineCount);

    private static IEnumerable<string> TimesOfJob(Instance shop, int job) =>
        Machines(shop).Select(machine => Time(shop, job, machine));

    private static IEnumerable<string> TimesOfMachine(Instance shop, int machine) =>
        Jobs(shop).Select(job => Time(shop, job, machine));

    private static string Time(Instance shop, int job, int machine) =>
        shop.ToTime(shop.Time(job, machine)).ToString(CultureInfo.InvariantCulture);
}
