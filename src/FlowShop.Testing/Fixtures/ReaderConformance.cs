using System.Reflection;
using System.Text;

namespace FlowShop.Testing;

/// <summary>Has a reader read each shop back from its own format, and refuse damaged inputs with a diagnostic instead of another exception.</summary>
/// <remarks>Override <see cref="Write"/>, since only you know the format. Only a reader with a scheme can do without it.</remarks>
/// <param name="plugin">The plugin's class.</param>
public abstract class ReaderConformance(Type plugin) : PluginConformance(plugin, PluginRole.Reader)
{
    private bool HasScheme => PluginType.GetCustomAttribute<ExportReaderAttribute>()?.Scheme is not null;

    /// <summary>A shop's times in the reader's format; null if the format cannot hold this shop.</summary>
    protected virtual byte[]? Write(Instance shop) => null;

    private protected override Task<string> ExerciseAsync(Trial trial) => DirectlyAsync(trial, () =>
        {
            var (shop, written) = (trial.Shop, Write(trial.Shop));
            ConformanceException.Require(
                written is not null || HasScheme || TestShops.Small.Any(small => Write(small) is not null),
                $"Override {nameof(Write)}, so that it has something of its own to read."
            );
            var content = written ?? Encoding.UTF8.GetBytes($"{shop.JobCount} {shop.MachineCount}\n{Times(shop)}");
            var random = new Random(content.Length);
            for (var round = 0; trial.ChecksClaims && round < 20; round++)
            {
                var at = random.Next(content.Length);
                TryRead(
                    round % 2 == 0
                        ? content[..at]
                        : [.. content[..at], .. random.GetItems("0-9e,. \n\0x"u8, 2), .. content[(at + 1)..]],
                    trial
                );
            }

            var read = TryRead(content, trial);
            ConformanceException.Require(
                written is null || read == Times(shop),
                $"It read back other times than were written: {read[..Math.Min(read.Length, 300)]}"
            );
            return read;
        });

    private static string Times(Instance shop) =>
        string.Join(
            '\n',
            Enumerable
                .Range(0, shop.JobCount)
                .Select(job =>
                    string.Join(
                        ' ',
                        shop.TimesOf(job).ToArray().Select(time => FormattableString.Invariant($"{shop.ToTime(time)}"))
                    )
                )
        );

    private string TryRead(byte[] content, Trial trial)
    {
        try
        {
            var options = new ReadOptions { Reader = Id };
            return Times(Engine.ReadStream(new MemoryStream(content), "input", options, trial.Cancellation));
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }
}

/// <summary>Inherit this in one line to test a plugin: <c>public class MyTests : ReaderConformance&lt;MyReader&gt;;</c></summary>
public abstract class ReaderConformance<TPlugin>() : ReaderConformance(typeof(TPlugin))
    where TPlugin : class, IReader;
