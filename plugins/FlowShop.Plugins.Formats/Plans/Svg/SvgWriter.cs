using System.Globalization;
using System.Text;
using System.Xml;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes SVG elements, one a line. Disposing it closes those that are still open.</summary>
internal sealed class SvgWriter : IDisposable
{
    private const string Namespace = "http://www.w3.org/2000/svg";

    /// <summary>A hundredth of a pixel is fine enough, and keeps the file small.</summary>
    private const int CoordinateDecimals = 2;

    private readonly XmlWriter _xml;

    public SvgWriter(Stream output)
    {
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            OmitXmlDeclaration = true,
            Indent = true,
            IndentChars = "",
            NewLineChars = "\n",
        };
        _xml = XmlWriter.Create(output, settings);
    }

    /// <summary>Starts an element that will have children.</summary>
    public void Open(string element, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        _xml.WriteStartElement(element, Namespace);
        foreach (var (name, value) in attributes)
        {
            _xml.WriteAttributeString(name, Format(value));
        }
    }

    /// <summary>Ends the element that was opened last.</summary>
    public void Close() => _xml.WriteEndElement();

    /// <summary>Writes a rectangle that has no children.</summary>
    public void AddRectangle(params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        Open("rect", attributes);
        Close();
    }

    /// <summary>Writes a rectangle with no outline, unless it has no width.</summary>
    public void AddBar((double Left, double Width) span, double top, double height, string fill)
    {
        if (span.Width > 0)
        {
            AddRectangle(("x", span.Left), ("y", top), ("width", span.Width), ("height", height), ("fill", fill));
        }
    }

    /// <summary>Writes a text that is drawn.</summary>
    public void AddText(string text, params ReadOnlySpan<(string Name, object Value)> attributes) =>
        AddElementWithText("text", text, attributes);

    /// <summary>Gives the open element a title, which a viewer shows as its tooltip.</summary>
    public void AddTitle(string text) => AddElementWithText("title", text, attributes: []);

    public void Dispose() => _xml.Dispose();

    private static string? Format(object value)
    {
        var rounded = value is double number ? Math.Round(number, CoordinateDecimals) : value;
        return Convert.ToString(rounded, CultureInfo.InvariantCulture);
    }

    private void AddElementWithText(string element, string text, ReadOnlySpan<(string Name, object Value)> attributes)
    {
        Open(element, attributes);
        _xml.WriteString(XmlText.CleanAndShorten(text));
        Close();
    }
}
