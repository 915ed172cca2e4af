using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>
/// A parameter that the race chooses. A <em>coordinate</em> from 0 to 1 stands for each of its values.
/// </summary>
/// <param name="Key">Its role or its option.</param>
/// <param name="Default">The value that it has untuned, if known.</param>
internal abstract record Dimension(string Key, string? Default)
{
    public abstract string ValueAt(double coordinate);

    /// <returns>Null if the value lies outside the space.</returns>
    public abstract double? CoordinateOf(string value);

    /// <summary>One of some values that have no order.</summary>
    internal sealed record Choice(string Key, string? Default, List<string> Values) : Dimension(Key, Default)
    {
        public override string ValueAt(double coordinate) =>
            Values[Math.Min((int)(coordinate * Values.Count), Values.Count - 1)];

        public override double? CoordinateOf(string value)
        {
            var index = Values.FindIndex(listed => listed.Equals(value, StringComparison.OrdinalIgnoreCase));
            return index < 0 ? null : (index + 0.5) / Values.Count;
        }
    }

    /// <summary>A number between two others, both included.</summary>
    internal sealed record Range(string Key, string? Default, double From, double To) : Dimension(Key, Default)
    {
        /// <summary>More digits than three would only tell candidates apart that no race can.</summary>
        private const int FewestDigits = 3;

        private const int MostDigits = 15;

        public bool IsWhole { get; init; }

        public bool IsLogarithmic { get; init; }

        /// <summary>A whole number owns the half step to each side, so that the two ends are drawn as often.</summary>
        private double Overhang => IsWhole ? 0.5 : 0;

        private double Low => Scaled(From - Overhang);

        private double High => Scaled(To + Overhang);

        /// <summary>
        /// A range that is narrow for the size of its numbers, as 1000 to 1001 is, needs more digits.
        /// </summary>
        private int Digits
        {
            get
            {
                var narrowness = Math.Log10(Math.Max(Math.Abs(From), Math.Abs(To)) / (To - From));
                return Math.Clamp(FewestDigits + (int)Math.Round(narrowness), FewestDigits, MostDigits);
            }
        }

        public override string ValueAt(double coordinate)
        {
            var scaled = Low + (coordinate * (High - Low));
            var number = IsLogarithmic ? Math.Exp(scaled) : scaled;
            var rounded = IsWhole
                ? (long)Math.Round(number)
                : double.Parse(
                    number.ToString($"G{Digits}", CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                );
            return Math.Clamp(rounded, From, To).ToString(CultureInfo.InvariantCulture);
        }

        public override double? CoordinateOf(string value)
        {
            var number = double.Parse(value, CultureInfo.InvariantCulture);
            return number >= From && number <= To ? (Scaled(number) - Low) / (High - Low) : null;
        }

        private double Scaled(double number) => IsLogarithmic ? Math.Log(number) : number;
    }
}
