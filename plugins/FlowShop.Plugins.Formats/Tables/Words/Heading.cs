namespace FlowShop.Plugins.Formats;

/// <summary>All that the heading of a column says.</summary>
internal sealed class Heading
{
    /// <param name="text">The heading.</param>
    /// <param name="caption">What a row of units has under it.</param>
    /// <param name="group">What a heading over several columns has above it.</param>
    public Heading(string text, string caption = "", string group = "")
    {
        var (measure, subject) = MeasureParser.Parse(text);
        var ofCaption = MeasureParser.MeasureOf($"({caption.Trim('(', ')', '[', ']')})");

        Text = text;
        Subject = subject;
        Group = group;
        Measure = (measure == Measure.None ? ofCaption : measure.Or(ofCaption)).Or(MeasureParser.MeasureOf(group));
        Words = WordSplitter.WordsOfHeading(text);
        NamesProcess = Words.Exists(ProcessWords.Contains);

        // In "Minutes per piece" the words of the measure would otherwise speak of a quantity.
        var isOnlyMeasure = subject.Length == 0 && text.Length > 0;
        var meaningOfAll = Vocabulary.OfCorner(text);
        Meaning = meaningOfAll switch
        {
            Meaning.Total => Meaning.Total,
            _ when isOnlyMeasure && measure.OtherUnit is null => Meaning.Time,
            _ when measure.Basis is not null || meaningOfAll == Meaning.None => Vocabulary.OfCorner(subject),
            _ => meaningOfAll,
        };
    }

    public string Text { get; }

    /// <summary>The text without its measure: "Saw" for "Saw setup (min)".</summary>
    /// <remarks>A heading that is only "Setup" gets its subject from <see cref="BareSetups"/>.</remarks>
    public string Subject { get; set; }

    public string Group { get; }

    public Measure Measure { get; }

    /// <summary>Its words outside brackets, in lower case.</summary>
    public List<string> Words { get; }

    /// <summary>What it means if all of its words are known.</summary>
    public Meaning Meaning { get; }

    /// <summary>Whether it has a word such as "saw" or "painting".</summary>
    public bool NamesProcess { get; }

    /// <summary>Whether it is one such as "M2" or "Stage 3 (min)".</summary>
    public bool IsNumberedMachine => Vocabulary.IsNumberedMachine(Text) || Vocabulary.IsNumberedMachine(Subject);

    /// <summary>What the known words suggest, such as a quantity for "Planned quantity".</summary>
    public Meaning LooseMeaning
    {
        get
        {
            // "Step 1" and "Group 2" are names.
            var words = Subject.Any(char.IsDigit) ? [] : WordSplitter.WordsOfHeading(Subject);
            var meanings = words.Select(HeadingWords.MeaningOfEnding);
            return meanings.Where(meaning => meaning != Meaning.None).DefaultIfEmpty().Min();
        }
    }

    /// <summary>Whether it is one such as "Paint code" or "Oven temp", which names work but hardly its time.</summary>
    public bool MayBeDetailOfWork =>
        NamesProcess
        && Measure == Measure.None
        && !Text.Any(char.IsDigit)
        && HeadingWords.MeaningOf(Words[^1]) is Meaning.Other or Meaning.Id or Meaning.Quantity or Meaning.Family;

    /// <summary>Whether it is one such as "Holes" or "Value stream", which may or may not name a machine.</summary>
    public bool MayNameStation =>
        Words switch
        {
            [var word] => OrderWords.CountOrStation.Contains(word),
            [var first, .., var last] => Meaning == Meaning.None
                && HeadingWords.MeaningOfEnding(last) == Meaning.None
                && (OrderWords.CountOrStation.Contains(first) || OrderWords.StartOfStation.Contains(first)),
            _ => false,
        };

    public bool Has(WordSet words) => words.ContainsAny(Words);

    /// <summary>Whether it has only such words, beside fillers and a word for time, as "Wait time" has.</summary>
    public bool HasOnly(WordSet words) =>
        Has(words)
        && !Subject.Any(char.IsDigit)
        && Words.TrueForAll(word =>
            words.Contains(word) || HeadingWords.IsFiller(word) || HeadingWords.MeaningOf(word) == Meaning.Time
        );
}
