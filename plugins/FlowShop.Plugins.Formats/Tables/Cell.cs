using System.Globalization;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>What stands between the digits of a simple number.</summary>
internal enum Mark
{
    None,
    Point,
    Comma,

    /// <summary>A point that is certainly decimal, since the source stored a number and not its spelling.</summary>
    Decimal,
}

/// <summary>A cell in eight bytes, so that ten million fit: nothing, digits with at most one mark, or the index of any other text. Equal cells have equal bits.</summary>
internal readonly record struct Cell(long Bits)
{
    private const int MostDigits = 16;

    public bool IsEmpty => Bits == 0;

    public bool IsSimple => Bits > 0;

    public int TextIndex => (int)~Bits;

    public Mark Mark => (Mark)((Bits >> 1) & 3);

    /// <summary>The digits after the mark.</summary>
    public int Places => (int)(Bits >> 3) & 15;

    public long Digits => Bits >> 7;

    public static Cell OfText(int index) => new(~(long)index);

    /// <summary>The cell for a text that <see cref="Spell"/> would give back letter for letter; an empty one for any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Cell TrySimple(ReadOnlySpan<char> text, bool isStoredNumber)
    {
        if (text.Length is 0 or > MostDigits || (text is ['0', var second, ..] && char.IsAsciiDigit(second)))
        {
            return default;
        }

        var (digits, mark, places) = (0L, Mark.None, 0);
        for (var index = 0; index < text.Length; index++)
        {
            if (char.IsAsciiDigit(text[index]))
            {
                digits = (10 * digits) + (text[index] - '0');
            }
            else if (text[index] is '.' or ',' && mark == Mark.None && index > 0 && index < text.Length - 1)
            {
                (mark, places) = (
                    isStoredNumber ? Mark.Decimal
                    : text[index] == '.' ? Mark.Point
                    : Mark.Comma,
                    text.Length - 1 - index
                );
            }
            else
            {
                return default;
            }
        }

        return new((digits << 7) | ((long)places << 3) | ((long)mark << 1) | 1);
    }

    public decimal WithDecimalMark() => new((int)Digits, (int)(Digits >> 32), 0, false, (byte)Places);

    public string Spell() =>
        WithDecimalMark().ToString(CultureInfo.InvariantCulture).Replace('.', Mark == Mark.Comma ? ',' : '.');
}
