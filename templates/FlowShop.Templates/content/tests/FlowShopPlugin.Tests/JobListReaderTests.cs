using System.Globalization;
using System.Text;
using FlowShop;
using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

public class JobListReaderTests : ReaderConformance<JobListReader>
{
    protected override byte[] Write(Instance shop) =>
        Encoding.UTF8.GetBytes(
            "jobs:\n"
                + string.Join(
                    '\n',
                    shop.JobNames.Select(
                        (name, job) =>
                            $"{name}: {string.Join(' ', shop.TimesOf(job).ToArray().Select(time => shop.ToTime(time).ToString(CultureInfo.InvariantCulture)))}"
                    )
                )
        );
}
