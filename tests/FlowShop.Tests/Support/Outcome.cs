using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>What a <see cref="ToolProcess"/> left behind. Its lines end in \n on every platform.</summary>
/// <param name="Status">The exit status.</param>
/// <param name="Output">Standard output.</param>
/// <param name="Error">Standard error.</param>
internal sealed record Outcome(int Status, string Output, string Error)
{
    /// <summary>Standard output, parsed as JSON.</summary>
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;
}
