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

    private string TokenAt(int index) => _tokens.ElementAtOrDefault(index)?.Value ?? "";

    /// <summary>Whether a slash joins two kinds of work, as in "Box/Label" and "Wrap/Pallet".</summary>
    private bool IsPartOfName(int slash) =>
        WordAt(slash) == "/"
        && !OpensBrackets(slash - 1)
        && TimeUnits.Parse(WordAt(slash - 1)) is null
        && (MeasureWords.Bundle.Contains(WordAt(slash - 1)) || MeasureWords.Bundle.Contains(WordAt(slash + 1)));

    /// <summary>Takes "min/pc", "per 100 pieces", "pcs/h" and the like.</summary>
    private void TakeQuotient()
    {
        var per = _words.FindIndex(MeasureWords.Per.Contains);
        if (per < 0)
        {
            return;
        }

        var digits = string.Concat(WordAt(per + 1).Where(char.IsAsciiDigit));
        var hasCount = int.TryParse(digits, CultureInfo.InvariantCulture, out var count) && count > 0;
        var last = hasCount ? per + 2 : per + 1;
        var above = WordAt(per - 1);
        var below = WordAt(last);
        var isTimeAbove = TimeUnits.Parse(above) is not null;
        var unitBelow = TimeUnits.Parse(below);
        var hasSpanBelow = unitBelow is not null || MeasureWords.OtherSpan.Contains(below);

        // Whatever is made in an hour is a count, as in "(bottles/h)".
        var isCountAbove = CountedWords.IsKnown(above) || (hasSpanBelow && !isTimeAbove && OpensBrackets(per - 1));

        // "Machine/s" is a plural, and "Line/D" a name.
        var isSurelySpan = isCountAbove || isTimeAbove || below.Length > 1 || TokenAt(last) == "h";
        if (hasSpanBelow && !hasCount && isSurelySpan)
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
                    Unit = unitBelow,
                    Counter = CounterOrNull(above),
                    Counted = isCountAbove ? CountedWords.NameOf(above) : null,
                };
        }
        else if (isCountAbove && !isTimeAbove && !IsPartOfName(per))
        {
            _measure = _measure with { OtherUnit = $"{above}/{below}" };
        }
        else if ((CountedWords.IsKnown(below) && !IsPartOfName(per)) || (hasCount && isTimeAbove))
        {
            _measure = _measure with
            {
                Basis = TimeBasis.PerPiece,
                Pieces = hasCount ? count : 1,
                Counter = CounterOrNull(below),
                Counted = CountedWords.IsKnown(below) ? CountedWords.NameOf(below) : null,
            };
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

            // "SEK" is money, but "Sek" is seconds. "(m)" may be minutes, and "(t)" time. "h:mm" is no length.
            var start = _tokens[index].Index;
            var isPartOfName = start > 0 && char.IsLetter(_text[start - 1]) && word.Length == 1;
            var isMoney =
                MeasureWords.Money.Contains(word) && !isPartOfName && (word != "sek" || _tokens[index].Value == "SEK");
            var isPartOfClock = start > 0 && _text[start - 1] == ':' && WordAt(index - 1) is "h" or "hh";
            var isPhysical = MeasureWords.Physical.Contains(word) && !isPartOfClock && (standsAsUnit || word == "%");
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

            // tr and te are the REFA symbols for the setup time and the time for a piece.
            if (MeasureWords.Fixed.Contains(word) || TokenAt(index) == "tr")
            {
                _measure = _measure with { IsFixed = true };
            }
            else if (isPieceTime || MeasureWords.PerPiece.Contains(word) || TokenAt(index) == "te")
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

    private bool OpensBrackets(int index) =>
        _tokens.ElementAtOrDefault(index) is { } token
        && _text.AsSpan(0, token.Index).TrimEnd() is [.., '(' or '[' or '（'];

    private bool IsAloneInBrackets(int index) =>
        OpensBrackets(index)
        && _text.AsSpan(_tokens[index].Index + _tokens[index].Length).TrimStart(" .") is [')' or ']' or '）', ..];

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
        @"(?i:set[- ]?up|kwh?\b|°[cf]\b)|m[²³]|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{Lu}+(?!\p{Ll})"
            + @"|[0-9]{1,3}(?:[.,' ][0-9]{3})+(?![0-9])|[0-9]+|[/%€$£¥]"
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"[(\[（][\s.,;:/]*[)\]）]")]
    private static partial Regex EmptyBrackets();
}
