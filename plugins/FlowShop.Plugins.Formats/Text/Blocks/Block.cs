namespace FlowShop.Plugins.Formats;

/// <summary>Some rows of numbers that give one part of a shop, and the labels that stood among them.</summary>
internal sealed record Block(List<Line> Rows, List<RowLabel> Labels)
{
    public static Block Of(Section section) => new(section.Rows, section.Labels);

    /// <summary>Parts some lines into rows and the labels, such as <c>M2</c>, that have a line of their own.</summary>
    public static Block Of(TextInput input, IEnumerable<Line> lines)
    {
        var block = new Block([], []);
        foreach (var line in lines)
        {
            if (LabelOfMatrix(input, line) is { } label)
            {
                block.Labels.Add(label with { Row = block.Rows.Count });
            }
            else
            {
                block.Rows.Add(line);
            }
        }

        return block;
    }

    /// <summary>The machine that a line names, if it has nothing else.</summary>
    public static RowLabel? LabelOfMatrix(TextInput input, Line line) =>
        input.IsHeading(line) && RowLabel.Parse($"{input.TextOf(line).Trim()}") is { IsJob: false } label
            ? label
            : null;
}
