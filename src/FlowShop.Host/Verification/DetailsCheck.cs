using System.Collections;
using System.Collections.ObjectModel;
using System.Globalization;

namespace FlowShop.Hosting;

/// <summary>Copies a solver's details into values that cannot change and that have a JSON form.</summary>
internal sealed class DetailsCheck
{
    /// <summary>This also ends the copying of a list that holds itself.</summary>
    private const int DeepestNesting = 16;

    private readonly string _detailName;
    private readonly PluginGuard _solver;

    private DetailsCheck(string detailName, PluginGuard solver)
    {
        _detailName = detailName;
        _solver = solver;
    }

    /// <summary>The same solution, with details that the solver can no longer reach.</summary>
    /// <exception cref="PluginException">A detail has no JSON form.</exception>
    public static Solution WithCopiedDetails(Solution solution, PluginGuard solver)
    {
        var details = new Dictionary<string, object?>();
        foreach (var (name, value) in solution.Details ?? new Dictionary<string, object?>())
        {
            details.Add(name, new DetailsCheck(name, solver).Copy(value, depth: 0));
        }

        return new Solution(solution.Sequence.AsSpan())
        {
            IsFinal = solution.IsFinal || solver.Plugin.Info.KeepsOwnRules,
            LowerBound = solution.LowerBound,
            Guarantee = solution.Guarantee,
            Details = details,
        };
    }

    /// <summary>JSON has no infinity and no NaN.</summary>
    private static double? FiniteOrNull(double number) => double.IsFinite(number) ? number : null;

    private object? Copy(object? value, int depth)
    {
        if (depth > DeepestNesting)
        {
            throw _solver.Reject($"gave the detail '{_detailName}', which is nested more than {DeepestNesting} deep");
        }

        var culture = CultureInfo.InvariantCulture;
        return value switch
        {
            null or bool or string or int or long or decimal => value,
            double or float => FiniteOrNull(Convert.ToDouble(value, culture)),
            byte or sbyte or short or ushort or uint or ulong => Convert.ToDecimal(value, culture),
            IDictionary members => CopyDictionary(members, depth),
            IEnumerable items => CopyList(items, depth),
            _ => throw _solver.Reject(
                $"gave the detail '{_detailName}' as a {value.GetType().Name}, "
                    + "where only booleans, numbers, texts, lists and dictionaries are allowed"
            ),
        };
    }

    private ReadOnlyDictionary<string, object?> CopyDictionary(IDictionary members, int depth)
    {
        var copy = new Dictionary<string, object?>();
        foreach (var key in members.Keys)
        {
            copy.Add(Convert.ToString(key, CultureInfo.InvariantCulture)!, Copy(members[key], depth + 1));
        }

        return copy.AsReadOnly();
    }

    private ReadOnlyCollection<object?> CopyList(IEnumerable items, int depth)
    {
        var copy = new List<object?>();
        foreach (var item in items)
        {
            copy.Add(Copy(item, depth + 1));
        }

        return copy.AsReadOnly();
    }
}
