using System.Globalization;
using System.Reflection;
using System.Text;

namespace FlowShop.Testing;

/// <summary>
/// Has a reader read each shop back from its own format. It must refuse a damaged input with a diagnostic, not with
/// another exception.
/// </summary>
/// <remarks>
/// Override <see cref="Write"/>, since only you know the format. Only a reader with a scheme can do without it.
/// </remarks>
/// <param name="plugin">The plugin's class.</param>
public abstract class ReaderConformance(Type plugin) : PluginConformance(plugin, PluginRole.Reader)
{
    private const int DamagedInputsPerShop = 20;
    private const int LongestQuotation = 300;

    /// <summary>Characters that are likely to upset a parser of numbers and tables.</summary>
    private static ReadOnlySpan<byte> Noise => "0-9e,. \n\0x"u8;

    private bool HasScheme => Plugin.Type.GetCustomAttribute<ExportReaderAttribute>()?.Scheme is not null;

    private bool WritesAnyShop => TestShops.Small.Any(shop => Write(shop) is not null);

    /// <summary>A shop's times in the reader's format; null if the format cannot hold this shop.</summary>
    protected virtual byte[]? Write(Instance shop) => null;

    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunOnOwnThreadAsync(testCase, ReadBack);

    private string ReadBack(ConformanceCase testCase)
    {
        var shop = testCase.Shop;
        var written = Write(shop);
        ConformanceException.Require(
            written is not null || HasScheme || WritesAnyShop,
            $"Override {nameof(Write)}, so that it has something of its own to read."
        );

        // With nothing in its own format, the reader gets plain numbers, which it may read or refuse.
        var content = written ?? Encoding.UTF8.GetBytes($"{shop.JobCount} {shop.MachineCount}\n{FormatTimes(shop)}");
        if (testCase.ChecksClaims)
        {
            ReadDamagedCopies(content, testCase.Cancellation);
        }

        var answer = ReadTimesOrRefusal(content, testCase.Cancellation);
        if (written is not null)
        {
            var quotation = answer[..Math.Min(answer.Length, LongestQuotation)];
            ConformanceException.Require(
                answer == FormatTimes(shop),
                $"It read back other times than were written: {quotation}"
            );
        }

        return answer;
    }

    /// <summary>Half of the copies are cut short. In the others, one byte is replaced by two of noise.</summary>
    private void ReadDamagedCopies(byte[] content, CancellationToken cancellation)
    {
        var random = new Random(content.Length);
        for (var copy = 0; copy < DamagedInputsPerShop; copy++)
        {
            var position = random.Next(content.Length);
            var damaged = content[..position];

            var isCutShort = copy % 2 == 0;
            if (!isCutShort)
            {
                damaged = [.. damaged, .. random.GetItems(Noise, length: 2), .. content[(position + 1)..]];
            }

            // Any answer will do. Only an exception that is no refusal fails the check.
            ReadTimesOrRefusal(damaged, cancellation);
        }
    }

    private string ReadTimesOrRefusal(byte[] content, CancellationToken cancellation)
    {
        try
        {
            var options = new ReadOptions { Reader = Plugin.Id };
            var shop = Plugin.Engine.ReadStream(new MemoryStream(content), "input", options, cancellation);
            return FormatTimes(shop);
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>A line for each job.</summary>
    private static string FormatTimes(Instance shop)
    {
        var lines = Enumerable.Range(0, shop.JobCount).Select(job => FormatTimesOfJob(shop, job));
        return string.Join('\n', lines);
    }

    private static string FormatTimesOfJob(Instance shop, int job)
    {
        var times = shop.TimesOf(job).ToArray().Select(shop.ToTime);
        return string.Join(' ', times.Select(time => time.ToString(CultureInfo.InvariantCulture)));
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : ReaderConformance&lt;MyReader&gt;;</c></example>
public abstract class ReaderConformance<TPlugin>() : ReaderConformance(typeof(TPlugin))
    where TPlugin : class, IReader;
