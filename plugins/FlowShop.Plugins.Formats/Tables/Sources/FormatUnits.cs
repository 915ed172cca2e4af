using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>The units of time that a sheet only shows, through number formats such as <c>0.0 "h"</c>.</summary>
/// <remarks>Such a cell holds a bare number. So minutes beside hours would be taken for one unit.</remarks>
internal sealed partial class FormatUnits
{
    /// <summary>A column's heading stands within this many rows above its first number.</summary>
    private const int MostRowsUpToHeading = 20;

    private readonly Dictionary<string, TimeSpan?> _unitsByFormat = [];

    /// <summary>The first row in which each column shows each unit.</summary>
    private readonly Dictionary<(int Column, TimeSpan Unit), int> _firstRows = [];

    /// <summary>Takes note of the format of a number, by its place in the grid.</summary>
    public void Add(string? format, int row, int column)
    {
        if (format is null || !format.AsSpan().ContainsAny('"', '\\'))
        {
            return;
        }

        if (!_unitsByFormat.TryGetValue(format, out var unit))
        {
            unit = UnitOf(format);
            _unitsByFormat[format] = unit;
        }

        if (unit is not null)
        {
            _firstRows.TryAdd((column, unit.Value), row);
        }
    }

    /// <summary>Warns if the units differ, unless headings give them too.</summary>
    public void Report(Grid grid, Findings findings)
    {
        var units = _firstRows.Keys.Select(shown => shown.Unit).Distinct().ToList();
        if (units.Count < 2)
        {
            return;
        }

        foreach (var ((column, unit), row) in _firstRows)
        {
            if (!IsWritten(unit, grid, row, column))
            {
                findings.Guess(
                    $"The cells' formats show {string.Join(" and ", units.Select(TimeUnits.NameOf))}, "
                        + "and the numbers were NOT converted by their formats. "
                        + "Put each unit in its heading, as in 'Dry (h)', or type it into the cells.",
                    grid.Locate(row, column)
                );
                return;
            }
        }
    }

    /// <summary>The heading stands above the cell, or at the start of its row if the jobs are in columns.</summary>
    private static bool IsWritten(TimeSpan unit, Grid grid, int row, int column)
    {
        var top = Math.Max(0, row - MostRowsUpToHeading);
        var above = Enumerable.Range(top, row - top).Select(other => grid.TextAt(other, column));
        var labels = above.Concat(grid.FilledColumnsOf(row).Take(2).Select(other => grid.TextAt(row, other)));
        return labels.Any(label => (TimeUnits.Parse(label) ?? TimeUnits.MentionedIn(label)) == unit);
    }

    private static TimeSpan? UnitOf(string format)
    {
        // Formats for negative numbers and for zero may follow, after semicolons.
        var literals = Literal().Matches(format.Split(';')[0]).Select(match => match.Groups["text"].Value);
        var text = string.Concat(literals).Trim();
        return TimeUnits.Parse(text) ?? TimeUnits.MentionedIn($"({text})");
    }

    /// <summary>Matches a text in quotes, or one character after a backslash.</summary>
    [GeneratedRegex(@"""(?<text>[^""]*)""|\\(?<text>.)")]
    private static partial Regex Literal();
}
