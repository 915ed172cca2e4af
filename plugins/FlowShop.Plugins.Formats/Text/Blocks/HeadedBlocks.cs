namespace FlowShop.Plugins.Formats;

/// <summary>Finds the blocks after a matrix that have a heading, such as "Due dates:" or "Setup times".</summary>
internal static class HeadedBlocks
{
    /// <summary>The part of a shop that a line announces; null if it is no such heading.</summary>
    public static KeyKind? KindOf(TextInput input, Line line)
    {
        var text = input.TextOf(line).Trim().TrimStart('[');
        if (text is not [var first, ..] || !char.IsLetter(first) || text.ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        var kind = KeyWords.KindOf($"{text}");
        return KeyWords.IsBesideTimes(kind) ? kind : null;
    }

    /// <summary>Adds the blocks to a shop's, unless one is empty or gives a part for the second time.</summary>
    /// <param name="lines">The lines from the first heading on.</param>
    /// <param name="blocks">The shop's blocks.</param>
    public static bool TryAdd(List<Line> lines, ShopBlocks blocks)
    {
        var input = blocks.Input;
        var start = 0;
        while (start < lines.Count && KindOf(input, lines[start]) is { } kind)
        {
            var body = lines.Skip(start + 1).TakeWhile(line => KindOf(input, line) is null).ToList();
            var block = kind == KeyKind.Setups ? Block.Of(input, body) : new Block(body, Labels: []);
            var isGiven = kind == KeyKind.Setups ? blocks.Setups is not null : blocks.Lists.ContainsKey(kind);
            if (isGiven || block.Rows.Count == 0)
            {
                return false;
            }

            if (kind == KeyKind.Setups)
            {
                blocks.Setups = block;
            }
            else
            {
                blocks.Lists[kind] = block;
            }

            start += 1 + body.Count;
        }

        return true;
    }
}
