using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Saves the shop without its result, so that it can be read again with no guessing.</summary>
[ExportExporter(
    "shop",
    "The shop alone, in FlowShop's own JSON.",
    ".shop.json",
    Rules = ShownRules.All,
    AnyGoal = true
)]
internal sealed class ShopJsonExporter : JsonExporter
{
    protected override void Write(Utf8JsonWriter json, SolveResult result) =>
        ShopJsonWriter.Write(json, result.Schedule.Instance);
}
