namespace FlowShop.Plugins.Formats;

/// <summary>The colours of a <see cref="GanttChart"/>. The page uses the same; see Page/colours.js.</summary>
internal static class ChartColours
{
    public const string Grey = "#545d68";
    public const string Blocked = "#8b949e";
    public const string Grid = "#e3e6ea";
    public const string PeriodLine = "#b4bbc4";
    public const string Closed = "#e9ebee";
    public const string Late = "#a3230f";
    public const string Now = "#0062a3";
    public const string Black = "#000";

    /// <summary>Light tints of Okabe and Ito's colours, for dark text. Neighbours differ in lightness too.</summary>
    private static readonly string[] Neighbours = ["#8ecbf0", "#f7ee8d", "#dba1c1", "#b8e3d3", "#efb94d", "#dfe3e8"];

    /// <summary>The colour of the job at a position, from 1, in a shop with no families.</summary>
    public static string OfPosition(int position) => Neighbours[(position - 1) % Neighbours.Length];
}
