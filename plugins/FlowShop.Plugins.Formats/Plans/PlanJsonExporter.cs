using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Saves a plan: the members of the result, and the whole shop under the key <c>shop</c>.</summary>
[ExportExporter(
    "plan",
    "The result with its shop, which evaluate takes back.",
    ".json",
    Rules = ShownRules.All,
    AnyGoal = true
)]
internal sealed class PlanJsonExporter : JsonExporter
{
    protected override void Write(Utf8JsonWriter json, SolveResult result)
    {
        json.WriteStartObject();
        ResultJson.WriteMembers(json, result);
        json.WritePropertyName("shop");
        ShopJsonWriter.Write(json, result.Schedule.Instance);
        json.WriteEndObject();
    }
}
