using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>A command that reads a shop, and perhaps an order of its jobs.</summary>
internal abstract class OrderCommand(string name, string description, string sequenceHelp, string planHelp)
    : InputCommand(name, description)
{
    protected Option<string> Sequence { get; } = CommonOptions.Value("--sequence", "A,B,C", sequenceHelp);

    protected Option<string> Plan { get; } = CommonOptions.Value("--plan", "FILE.json", planHelp);

    protected async Task<ShopAndOrder> ReadWithOrderAsync(Invocation invocation)
    {
        var (input, sequence, path) = (
            InputOf(invocation.Arguments),
            invocation.Arguments.GetValue(Sequence),
            invocation.Arguments.GetValue(Plan)
        );
        if (sequence is not null && path is not null)
        {
            throw CommonOptions.Fault($"{Sequence.Name} and {Plan.Name} do not go together. Give one of them.");
        }

        var plan = path is null ? null : await invocation.UnlessInterrupted(() => SavedPlan.Load(path));
        var shop = await ReadAsync(invocation, plan);

        // A plan holds its shop, and so may be the input itself. A pipe has no length, and cannot be read again.
        plan ??=
            sequence is null
            && new FileInfo(input) is { Exists: true, Length: > 0 }
            && !input.StartsWith("/dev/", StringComparison.Ordinal)
                ? SavedPlan.LoadIfPlan(input)
                : null;
        shop = plan?.ApplyRules(shop) ?? shop;
        foreach (var file in invocation.Files)
        {
            invocation.Engine.ExporterFor(file.Path, shop.Rules);
        }

        return new(shop, plan, plan?.Sequence ?? (sequence is null ? null : SequenceText.Parse(sequence, shop)));
    }

    /// <summary>The shop has the plan's rules too. The names are null if no order was given.</summary>
    protected sealed record ShopAndOrder(Instance Shop, SavedPlan? Plan, IReadOnlyList<string>? Names);
}
