using System.Text.Encodings.Web;
using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>The base of exporters that write one indented JSON document and a final line break.</summary>
internal abstract class JsonExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",

            // Names in any script stay readable. The file is not put into a web page, so that is safe.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = VisibleJson.CreateWriter(context.Output, options))
        {
            Write(json, context.Result);
        }

        context.Output.Write("\n"u8);
    }

    protected abstract void Write(Utf8JsonWriter json, SolveResult result);
}
