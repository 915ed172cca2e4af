using System.Globalization;

namespace FlowShop;

// What is known of the jobs besides their times.
public sealed partial class Instance
{
    /// <summary>The names of the jobs' attributes, such as Customer or Width; empty if they have none.</summary>
    /// <remarks>
    /// An attribute changes no schedule by itself. It is there for plugins, and is saved with the shop.
    /// </remarks>
    public IReadOnlyList<string> AttributeNames => Array.AsReadOnly(_ruleTables.Attributes?.Names ?? []);

    /// <summary>A job's attribute as text; null if this job lacks it.</summary>
    /// <param name="job">The job.</param>
    /// <param name="name">One of the <see cref="AttributeNames"/>, in any letter case.</param>
    /// <exception cref="InputException">
    /// The shop has no such attribute. Otherwise a rule on a column that is spelt differently would hold for no job.
    /// </exception>
    public string? Attribute(int job, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var index = _ruleTables.Attributes?.IndexOf(name) ?? -1;
        if (index < 0)
        {
            var known = AttributeNames.Count == 0 ? "none" : $"'{string.Join("', '", AttributeNames)}'";
            var message = $"The jobs have no attribute '{name}'. They have {known}. Add a column with that heading.";
            throw new InputException(InputDiagnostics.NoMeaning, message, Locate());
        }

        return _ruleTables.Attributes!.OfJob[job][index];
    }

    /// <summary>A job's attribute as a number; null if this job lacks it.</summary>
    /// <inheritdoc cref="Attribute" path="/param"/>
    /// <exception cref="InputException">The shop has no such attribute, or this job's is not a number.</exception>
    public decimal? NumericAttribute(int job, string name)
    {
        if (Attribute(job, name) is not { } text)
        {
            return null;
        }

        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            var message = $"The attribute '{name}' is '{text}', which is not a number. Write one such as 12 or 7.5.";
            throw new InputException(InputDiagnostics.InvalidValue, message, Locate(job));
        }

        return number;
    }
}
