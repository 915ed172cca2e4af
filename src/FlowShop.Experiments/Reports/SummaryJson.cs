using System.Text.Encodings.Web;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Writes <c>summary.json</c>, which has the whole report.</summary>
internal static class SummaryJson
{
    public static void Write(Stream stream, ComparisonReport report)
    {
        var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using var writer = VisibleJson.CreateWriter(stream, options);
        report.WriteTo(writer);
    }
}
