using OxyPlot;

namespace FlowShop.Experiments;

/// <summary>Tells OxyPlot how much room a text may take in any viewer's font. It draws nothing.</summary>
/// <remarks>OxyPlot's own estimate is too small, and it clips a legend to that.</remarks>
internal sealed class RoomyTextMeasurer : ClippingRenderContext
{
    // These are shares of the font's size. A Chinese character, say, is as wide as it is high.
    private const double WidthOfLatin = 0.62;
    private const double WidthOfOther = 1;
    private const double LineHeight = 1.1;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        var width = (text ?? "").Sum(character => char.IsAscii(character) ? WidthOfLatin : WidthOfOther);
        return new OxySize(width * fontSize, LineHeight * fontSize);
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) { }

    protected override void SetClip(OxyRect clippingRectangle) { }

    protected override void ResetClip() { }
}
