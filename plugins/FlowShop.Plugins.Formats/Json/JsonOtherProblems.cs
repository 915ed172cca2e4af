using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Refuses by name the field's other problems, where the keys of another program's JSON show one.</summary>
internal static class JsonOtherProblems
{
    /// <summary>A larger number under the bare letter f is rather the value of an objective.</summary>
    private const int MostFactoriesOfALetter = 10;

    /// <summary>A text under such a key says what the problem is. A name or a comment may mention any.</summary>
    private static readonly WordSet ProblemKeys = new("problem type kind class variant environment model shop");

    public static void Refuse(List<JsonMember> members)
    {
        var hasStages = members.Exists(member => IsOfStages(member.Key));
        foreach (var (key, place) in members)
        {
            var finding = $"The JSON gives {Quoting.Quote(key)}";
            var kind = KeyWords.KindOf(key);
            if (kind == KeyKind.Factories && AreSeveralFactories(key, place))
            {
                throw Refusals.SeveralFactories(finding, place.Location);
            }

            var countsMachines =
                kind == KeyKind.MachinesOfStages || (kind == KeyKind.Machines && AreCounts(key, place, hasStages));
            if (countsMachines && NumbersIn(place).Exists(count => count > 1))
            {
                throw Refusals.ParallelMachines(finding, place.Location);
            }
        }

        // The problem may also be named in an object of details, such as "meta".
        foreach (var member in members.Concat(members.SelectMany(member => member.Place.Members())))
        {
            RefuseNamedProblem(member);
        }
    }

    /// <summary>Whether a list has only small numbers that do not just count up, as [2, 3, 1] does.</summary>
    public static bool MayCountMachines(JsonPlace list)
    {
        var numbers = NumbersIn(list);
        var areSmall = numbers.TrueForAll(number => number is >= 1 and <= ProblemNames.MostMachinesOfAStage);
        var countsUp = numbers.Index().All(number => number.Item == number.Index + 1);
        return list.Length > 1 && areSmall && !countsUp;
    }

    private static bool IsOfStages(string key) => key.Contains("stage", StringComparison.OrdinalIgnoreCase);

    private static bool AreSeveralFactories(string key, JsonPlace place)
    {
        var isLetter = key.Length == 1;
        if (isLetter)
        {
            return place.WholeNumber is > 1 and <= MostFactoriesOfALetter;
        }

        return place.Length > 1 || NumbersIn(place) is [> 1];
    }

    /// <summary>Whether a list has the number of machines at each stage, and not the machines' names.</summary>
    private static bool AreCounts(string key, JsonPlace place, bool hasStages)
    {
        var isRoute = key.Contains("route", StringComparison.OrdinalIgnoreCase);
        var hasRepeats = NumbersIn(place).Distinct().Count() < place.Length;
        var standsBesideStages = hasStages && !IsOfStages(key);
        return MayCountMachines(place) && !isRoute && (hasRepeats || standsBesideStages);
    }

    private static List<int?> NumbersIn(JsonPlace place) =>
        place.IsList ? [.. place.Items().Select(item => item.WholeNumber)] : [place.WholeNumber];

    private static void RefuseNamedProblem(JsonMember member)
    {
        var isText = member.Place.Value.ValueKind == JsonValueKind.String;
        if (!isText || !ProblemKeys.ContainsAny(WordSplitter.WordsOfHeading(member.Key)))
        {
            return;
        }

        var name = member.Place.ReadName();
        var finding = $"The JSON says {Quoting.Quote(name)}";
        if (ProblemNames.RefusalOf(name, finding, member.Place.Location) is { } refusal)
        {
            throw refusal;
        }
    }
}
