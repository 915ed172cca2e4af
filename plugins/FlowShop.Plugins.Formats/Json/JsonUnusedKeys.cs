using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Accounts for the members of JSON that are not used: with a warning if they could change the plan.</summary>
/// <param name="jobCount">The number of jobs that was read.</param>
/// <param name="machineCount">The number of machines that was read.</param>
internal sealed class JsonUnusedKeys(int jobCount, int machineCount)
{
    private const int MostKeysNamed = 30;

    /// <summary>What is nested deeper is not looked into, and counts as data.</summary>
    private const int MostDepth = 16;

    public void Report(List<JsonMember> unused, Location place, ReaderContext context)
    {
        var precedence = unused.FindAll(member => PrecedenceColumn.MayBeHeading(member.Key));
        var doubtful = unused.Except(precedence).Where(member => MayChangePlan(member, depth: 0)).ToList();
        if (unused.Except(doubtful).ToList() is [_, ..] harmless)
        {
            context.ReportDiagnostic(InputDiagnostics.Noted, $"Not used for the schedule: {ListOf(harmless)}.", place);
        }

        if (doubtful.Count > 0)
        {
            var message =
                $"The values of {ListOf(doubtful)} are not used for the schedule, and may matter. Remove them, "
                + "or give them beside the times as the lists 'weights', 'releases', 'due_dates' or 'setups'.";
            context.ReportDiagnostic(InputDiagnostics.LeftOut, message, place);
        }

        // Such a list does not say whether it counts the jobs from 0 or from 1.
        foreach (var member in precedence)
        {
            context.ReportDiagnostic(
                InputDiagnostics.ConstraintUnread,
                "Precedence is not read from another program's JSON, so the plan may break it. "
                    + "Save the shop as a .shop.json, and give each job its 'after' there.",
                member.Place.Location
            );
        }
    }

    private static string ListOf(List<JsonMember> members) =>
        Quoting.List(members.Select(member => member.Key), MostKeysNamed);

    private static bool IsPartOfShop(string key) =>
        KeyWords.KindOf(key)
            is KeyKind.Setups
                or KeyKind.Releases
                or KeyKind.DueDates
                or KeyKind.Deadlines
                or KeyKind.Weights;

    private bool MayChangePlan(JsonMember member, int depth)
    {
        var (key, place) = member;
        var kind = KeyWords.KindOf(key);
        if (kind == KeyKind.Remark || Vocabulary.Of(key) is Meaning.Other or Meaning.Id)
        {
            // An object such as "instance" may still have a part of the shop in it.
            return place.Members().Any(inner => IsPartOfShop(inner.Key) && MayChangePlan(inner, depth + 1));
        }

        var agreesWithShop = kind switch
        {
            KeyKind.Jobs => place.WholeNumber == jobCount,
            KeyKind.Machines => place.WholeNumber == machineCount || HasOnlyOnes(place),
            KeyKind.Factories or KeyKind.MachinesOfStages => place.WholeNumber == 1 || HasOnlyOnes(place),
            _ => false,
        };

        // A list of dates is one of texts.
        var isListOfShop = (place.Length > 0 || place.Members().Any()) && IsPartOfShop(key);
        return !agreesWithShop && (isListOfShop || HoldsData(place, depth));
    }

    private static bool HasOnlyOnes(JsonPlace list) => list.IsList && list.Items().All(item => item.WholeNumber == 1);

    /// <summary>Whether a value has a number, a switch that is on, or the name of a rule, however deep.</summary>
    private bool HoldsData(JsonPlace place, int depth) =>
        place.Value.ValueKind switch
        {
            _ when depth > MostDepth => true,
            JsonValueKind.Number or JsonValueKind.True => true,
            JsonValueKind.String => ProblemNames.NamesRule(place.ReadName()),
            JsonValueKind.Array => place.Items().Any(item => HoldsData(item, depth + 1)),
            JsonValueKind.Object => place.Members().Any(member => MayChangePlan(member, depth + 1)),
            _ => false,
        };
}
