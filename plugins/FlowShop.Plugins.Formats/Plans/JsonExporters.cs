using System.Text.Encodings.Web;
using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes one indented document, with letters left readable.</summary>
internal abstract class JsonExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        using (
            var json = new Utf8JsonWriter(
                context.Output,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            Write(json, context.Result);
        }

        context.Output.Write("\n"u8);
    }

    protected abstract void Write(Utf8JsonWriter json, SolveResult result);
}

[ExportExporter("plan", "The result with its shop, which evaluate takes back.", ".json", Rules = PlanColumns.Shown)]
internal sealed class PlanJsonExporter : JsonExporter
{
    protected override void Write(Utf8JsonWriter json, SolveResult result)
    {
        json.WriteStartObject();
        ResultJson.WriteMembers(json, result);
        json.WritePropertyName("shop");
        ShopJson.Write(json, result.Schedule.Instance);
        json.WriteEndObject();
    }
}

[ExportExporter("shop", "The shop alone, in FlowShop's own JSON.", ".shop.json", Rules = PlanColumns.Shown)]
internal sealed class ShopJsonExporter : JsonExporter
{
    protected override void Write(Utf8JsonWriter json, SolveResult result) =>
        ShopJson.Write(json, result.Schedule.Instance);
}

[ExportExporter("sarif", "The diagnostics as SARIF 2.1.0.", ".sarif", Rules = ShopRules.All)]
internal sealed class SarifExporter : JsonExporter
{
    protected override void Write(Utf8JsonWriter json, SolveResult result) => Sarif.Write(json, result.Diagnostics);
}
