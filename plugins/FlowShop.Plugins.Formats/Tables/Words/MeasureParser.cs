using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Splits a heading into its measure and its subject. "Saw setup (min)" is a fixed time on "Saw".</summary>
/// <remarks>
/// The heading is cut into tokens. Each step takes those that it knows, and the rest are the subject.
/// </remarks>
internal sealed partial class MeasureParser
{
    /// <summary>A longer text is prose.</summary>
    private const int MostLength = 120;

    private readonly string _text;
    private readonly List<Match> _tokens;
    private readonly List<string> _words;
    private readonly bool[] _isTaken;
    private Measure _measure = Measure.None;

    private MeasureParser(string text)
    {
        _text = text;
        _tokens = Token().Matches(text).ToList();
        _words = _tokens.ConvertAll(token => token.Value.ToLowerInvariant().Replace("-", "").Replace(" ", ""));
        _isTaken = new bool[_tokens.Count];
    }

    private IEnumerable<int> FreeTokens => Enumerable.Range(0, _tokens.Count).Where(index => !_isTaken[index]);

    public static (Measure Measure, string Subject) Parse(string text)
    {
        if (text.Length > MostLength)
        {
            return (Measure.None, text);
        }

        var parser = new MeasureParser(text);
        parser.TakeQuotient();
        parser.TakeOtherUnit();
        if (parser._measure.OtherUnit is null)
        {
            parser.TakeTimeUnit();
            parser.TakeWordsOfWork();
        }

        return (parser._measure, parser.Subject());
    }

    public static Measure MeasureOf(string text) => Parse(text).Measure;

    private string WordAt(int index) => _words.ElementAtOrDefault(index) ?? "";

    /// <summary>Takes "min/pc", "per 100 pieces", "pcs/h" and the like.</summary>
    private void TakeQuotient()
    {
        var per = _words.FindIndex(MeasureWords.Per.Contains);
        if (per < 0)
        {
            return;
        }

        var hasCount = int.TryParse(WordAt(per + 1), CultureInfo.InvariantCulture, out var count) && count > 0;
        var last = hasCount ? per + 2 : per + 1;
        var above = WordAt(per - 1);
        var below = WordAt(last);
        var isTimeAbove = TimeUnits.Parse(above) is not null;
        var isCountAbove = MeasureWords.Piece.Contains(above) || MeasureWords.Counter.Contains(above);
        var isCountBelow = MeasureWords.Piece.Contains(below) || MeasureWords.Counter.Contains(below);

        if (TimeUnits.Parse(below) is { } unit && !hasCount && (isCountAbove || isTimeAbove || below.Length > 1))
        {
            // "Hours per day" is no rate of work.
            _measure = isTimeAbove
                ? _measure with
                {
                    OtherUnit = $"{above}/{below}",
                }
                : _measure with
                {
                    Basis = TimeBasis.Rate,
                    Unit = unit,
                    Counter = CounterOrNull(above),
                };
        }
        else if (isCountAbove && !isTimeAbove)
        {
            _measure = _measure with { OtherUnit = $"{above}/{below}" };
        }
        else if (isCountBelow || (hasCount && isTimeAbove))
        {
            var pieces = hasCount ? count : 1;
            _measure = _measure with { Basis = TimeBasis.PerPiece, Pieces = pieces, Counter = CounterOrNull(below) };
        }
        else if (MeasureWords.Order.Contains(below) && (isTimeAbove || WordAt(per) != "/"))
        {
            _measure = _measure with { Basis = TimeBasis.PerOrder };
        }
        else if (!isTimeAbove)
        {
            // The slash is part of a name, as in "Cut/Bend".
            return;
        }

        _measure = isTimeAbove ? _measure with { Unit = _measure.Unit ?? TimeUnits.Parse(above) } : _measure;
        Take(isTimeAbove || isCountAbove ? per - 1 : per, last);

        static string? CounterOrNull(string word) => MeasureWords.Counter.Contains(word) ? word : null;
    }

    private void TakeOtherUnit()
    {
        foreach (var index in FreeTokens)
        {
            var word = _words[index];
            var isCounter = MeasureWords.Counter.Contains(word);
            var isOnlyInBrackets = IsAloneInBrackets(index);
            var standsAsUnit = isOnlyInBrackets || (index > 0 && index == _words.Count - 1);

            // "SEK" is money, but "Sek" is seconds. "(m)" may be minutes, and "(t)" time.
            var start = _tokens[index].Index;
            var isPartOfName = start > 0 && char.IsLetter(_text[start - 1]) && word.Length == 1;
            var isMoney =
                MeasureWords.Money.Contains(word) && !isPartOfName && (word != "sek" || _tokens[index].Value == "SEK");
            var isPhysical = MeasureWords.Physical.Contains(word) && standsAsUnit;
            var isPieces = MeasureWords.Piece.Contains(word) && word is not ("each" or "ea") && isOnlyInBrackets;
            if (isMoney || isPhysical || isPieces)
            {
                _measure = new Measure { OtherUnit = _tokens[index].Value, Counter = isCounter ? word : null };
                _isTaken[index] = standsAsUnit;
                return;
            }

            if (isCounter && isOnlyInBrackets)
            {
                _measure = _measure with { Counter = word };
            }
        }
    }

    private void TakeTimeUnit()
    {
        // One in brackets goes first, so that "Minute rice (h)" is in hours.
        var candidates = FreeTokens.Where(IsTimeUnit).OrderBy(index => !IsAloneInBrackets(index));
        if (_measure.Unit is null && candidates.FirstOrNull() is { } found)
        {
            _measure = _measure with { Unit = TimeUnits.Parse(_words[found]) };
            Take(WordAt(found - 1) is "in" or "en" ? found - 1 : found, found);
        }
    }

    private bool IsTimeUnit(int index)
    {
        var word = _words[index];
        if (TimeUnits.Parse(word) is null)
        {
            return false;
        }

        if (IsAloneInBrackets(index) || WordAt(index - 1) is "in" or "en")
        {
            return true;
        }

        // A capital letter is often a name, as in "Line D". "Due day" is no unit either.
        var isLast = index > 0 && index == _words.Count - 1;
        if (word.Length == 1)
        {
            return isLast && _tokens[index].Value is "h" or "s";
        }

        return !MeasureWords.AmbiguousUnit.Contains(word) || (isLast && word is not ("second" or "day"));
    }

    private void TakeWordsOfWork()
    {
        foreach (var index in FreeTokens)
        {
            var word = _words[index];
            var isPieceTime = MeasureWords.BeforePieceTime.Contains(word) && WordAt(index + 1) == "time";
            var isLast = index == _words.Count - 1 || IsAloneInBrackets(index + 1);
            if (MeasureWords.Fixed.Contains(word))
            {
                _measure = _measure with { IsFixed = true };
            }
            else if (isPieceTime || MeasureWords.PerPiece.Contains(word))
            {
                _measure = _measure with { Basis = _measure.Basis ?? TimeBasis.PerPiece };
            }
            else if (MeasureWords.PiecesPerHour.Contains(word))
            {
                _measure = _measure with { Basis = TimeBasis.Rate, Unit = TimeSpan.FromHours(1) };
            }
            else if (MeasureWords.Rate.Contains(word) && (isLast || _measure.Basis is not null))
            {
                // "Saw rate (min)" may well be minutes for a piece.
                _measure = _measure.Unit is null
                    ? _measure with
                    {
                        Basis = _measure.Basis ?? TimeBasis.Rate,
                    }
                    : _measure;
            }
            else if (!MeasureWords.Work.Contains(word) && HeadingWords.MeaningOf(word) != Meaning.Time)
            {
                continue;
            }

            _isTaken[index] = true;
        }
    }

    private bool IsAloneInBrackets(int index)
    {
        if (index >= _tokens.Count)
        {
            return false;
        }

        var token = _tokens[index];
        var before = _text.AsSpan(0, token.Index).TrimEnd();
        var after = _text.AsSpan(token.Index + token.Length).TrimStart(" .");
        return before is [.., '(' or '[' or '（'] && after is [')' or ']' or '）', ..];
    }

    private void Take(int first, int last)
    {
        for (var index = first; index <= last && index < _tokens.Count; index++)
        {
            _isTaken[index] = true;
        }
    }

    /// <summary>The heading without the tokens that were taken, and without the marks that stood around them.</summary>
    private string Subject()
    {
        if (!_isTaken.Contains(true))
        {
            return _text;
        }

        var rest = _text;
        for (var index = _tokens.Count - 1; index >= 0; index--)
        {
            rest = _isTaken[index] ? rest.Remove(_tokens[index].Index, _tokens[index].Length) : rest;
        }

        var withoutBrackets = EmptyBrackets().Replace(rest, " ");
        var words = withoutBrackets.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words).Trim(" _-–:,./".ToCharArray());
    }

    /// <summary>Matches "set-up", a word as <see cref="WordSplitter"/> has it, a number, or a symbol.</summary>
    [GeneratedRegex(
        @"(?i:set[- ]?up|kwh?\b|°[cf]\b)|m[²³]|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{Lu}+(?!\p{Ll})|[0-9]+|[/%€$£¥]"
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"[(\[（][\s.,;:/]*[)\]）]")]
    private static partial Regex EmptyBrackets();
}
