using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes a result's diagnostics in the format that editors and CI servers show.</summary>
[ExportExporter("sarif", "The diagnostics as SARIF 2.1.0.", ".sarif", Rules = ShopRules.All, AnyGoal = true)]
internal sealed class SarifExporter : JsonExporter
{
    protected override void Write(Utf8JsonWriter json, SolveResult result) => Sarif.Write(json, result.Diagnostics);
}
