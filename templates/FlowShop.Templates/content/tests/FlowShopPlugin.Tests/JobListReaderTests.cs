using System.Globalization;
using System.Text;
using FlowShop;
using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every reader must pass. Add tests of your own here.</summary>
public class JobListReaderTests : ReaderConformance<JobListReader>
{
    /// <summary>Writes a shop in the reader's format, so that the inherited tests can read it back.</summary>
    protected override byte[] Write(Instance shop)
    {
        var lines = new List<string> { "jobs:" };
        for (var job = 0; job < shop.JobCount; job++)
        {
            var ticks = shop.TimesOf(job).ToArray();
            var times = ticks.Select(tick => shop.ToTime(tick).ToString(CultureInfo.InvariantCulture));
            lines.Add($"{shop.JobNames[job]}: {string.Join(' ', times)}");
        }

        return Encoding.UTF8.GetBytes(string.Join('\n', lines));
    }
}
