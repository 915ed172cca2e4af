using System.Globalization;
using System.Text;
using System.Xml;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes SVG elements. Whatever is still open is closed at the end.</summary>
internal sealed class SvgWriter(Stream output) : IDisposable
{
    private readonly XmlWriter _xml = XmlWriter.Create(
        output,
        new()
        {
            Encoding = new UTF8Encoding(false),
            OmitXmlDeclaration = true,
            Indent = true,
            IndentChars = "",
            NewLineChars = "\n",
        }
    );

    public void Open(string name, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        _xml.WriteStartElement(name, "http://www.w3.org/2000/svg");
        foreach (var (key, value) in attributes)
        {
            _xml.WriteAttributeString(
                key,
                Convert.ToString(value is double number ? Math.Round(number, 2) : value, CultureInfo.InvariantCulture)
            );
        }
    }

    public void Close() => _xml.WriteEndElement();

    public void Add(string name, string? text, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        Open(name, attributes);
        if (text is not null)
        {
            _xml.WriteString(Xml.Clean(text));
        }

        Close();
    }

    public void Dispose() => _xml.Dispose();
}
