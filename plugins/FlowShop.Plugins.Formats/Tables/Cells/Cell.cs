using System.Globalization;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>One cell of a <see cref="Grid"/>, packed into eight bytes so that ten million fit in memory.</summary>
/// <remarks>
/// <para>Equal cells of one grid have equal bits. The sign of the bits tells what the cell holds:</para>
/// <list type="bullet">
/// <item>Zero is an empty cell.</item>
/// <item>
/// A positive value is a <em>simple</em> number, which is digits with at most one mark, such as 12 or 1,234. From the
/// lowest bit up it has a 1, two bits of <see cref="Mark"/>, four of <see cref="Places"/>, and <see cref="Digits"/>.
/// </item>
/// <item>A negative value is any other text. It is the complement of that text's index in the grid.</item>
/// </list>
/// </remarks>
internal readonly record struct Cell(long Bits)
{
    /// <summary>
    /// The most characters of a simple number. Sixteen digits fit into the 56 bits above <see cref="DigitsShift"/>, and
    /// seventeen may not.
    /// </summary>
    private const int MostSimpleLength = 16;

    private const int SimpleFlag = 1;
    private const int MarkShift = 1;
    private const int MarkMask = 0b11;
    private const int PlacesShift = 3;
    private const int PlacesMask = 0b1111;
    private const int DigitsShift = 7;

    public static Cell Empty => default;

    public bool IsEmpty => Bits == 0;

    public bool IsSimple => Bits > 0;

    /// <summary>Whether it is a simple number with no mark, whose value is just its <see cref="Digits"/>.</summary>
    public bool IsWholeNumber
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsSimple && Mark == NumberMark.None;
    }

    public int TextIndex => (int)~Bits;

    public NumberMark Mark => (NumberMark)((Bits >> MarkShift) & MarkMask);

    /// <summary>How many digits follow the mark.</summary>
    public int Places => (int)(Bits >> PlacesShift) & PlacesMask;

    /// <summary>All digits without the mark: 1234 for 12.34.</summary>
    public long Digits => Bits >> DigitsShift;

    public static Cell OfText(int index) => new(~(long)index);

    /// <summary>The cell for a text that is a simple number, and an empty cell for any other text.</summary>
    /// <remarks>
    /// A number may be a name, so it is simple only if <see cref="ToText"/> gives it back letter for letter. Thus 007
    /// and .5, which would come back as 7 and 0.5, are not simple.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Cell SimpleOrEmpty(ReadOnlySpan<char> text, bool isStoredNumber)
    {
        var hasLeadingZero = text.Length > 1 && text[0] == '0' && char.IsAsciiDigit(text[1]);
        if (text.IsEmpty || text.Length > MostSimpleLength || hasLeadingZero)
        {
            return Empty;
        }

        var digits = 0L;
        var mark = NumberMark.None;
        var places = 0;
        for (var index = 0; index < text.Length; index++)
        {
            var letter = text[index];
            if (char.IsAsciiDigit(letter))
            {
                digits = (10 * digits) + (letter - '0');
                continue;
            }

            var isFirstMark = letter is '.' or ',' && mark == NumberMark.None;
            var isBetweenDigits = index > 0 && index < text.Length - 1;
            if (!isFirstMark || !isBetweenDigits)
            {
                return Empty;
            }

            var writtenMark = letter == '.' ? NumberMark.Point : NumberMark.Comma;
            mark = isStoredNumber ? NumberMark.StoredPoint : writtenMark;
            places = text.Length - 1 - index;
        }

        return new((digits << DigitsShift) | ((long)places << PlacesShift) | ((long)mark << MarkShift) | SimpleFlag);
    }

    /// <summary>The value of a simple number, if its mark starts the decimals.</summary>
    public decimal ToDecimal() =>
        new(lo: (int)Digits, mid: (int)(Digits >> 32), hi: 0, isNegative: false, scale: (byte)Places);

    /// <summary>A simple number as it was written.</summary>
    public string ToText()
    {
        var text = ToDecimal().ToString(CultureInfo.InvariantCulture);
        return Mark == NumberMark.Comma ? text.Replace('.', ',') : text;
    }
}
