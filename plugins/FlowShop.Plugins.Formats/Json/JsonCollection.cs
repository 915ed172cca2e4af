using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>
/// Picks one instance from JSON that has several: in a list, in a list under a key, or each under its name.
/// </summary>
internal static class JsonCollection
{
    /// <summary>
    /// The instance that the user asked for, or the first; the document itself if it is no collection.
    /// </summary>
    public static JsonInstance Pick(JsonPlace root, ReaderContext context)
    {
        var (instances, beside) = IsInstance(root) ? ([], []) : Split(root);
        if (instances.Count == 0)
        {
            UnusedSettings.Refuse(context, "JSON");
            return new JsonInstance(root, Beside: [], IsOnlyOne: true);
        }

        RefuseJobsOfPairs(instances, root);
        var index = InstanceChoice.Pick(instances.ConvertAll(instance => instance.Key), context);
        return new JsonInstance(instances[index].Place, beside, IsOnlyOne: instances.Count == 1);
    }

    /// <summary>The document's instances, and its other members.</summary>
    private static (List<JsonMember> Instances, List<JsonMember> Beside) Split(JsonPlace root)
    {
        var members = root.Members().ToList();
        var candidates = members.FindAll(JsonMatrixFinder.MayHoldTimes);
        var lists = root.IsList ? [root] : candidates.ConvertAll(member => member.Place);
        if (lists.Find(list => list.Length > 0 && IsInstance(list.Items().First())) is { } found)
        {
            var items = found.Items().Select((item, index) => new JsonMember(NameOf(item) ?? $"{index + 1}", item));
            return ([.. items], members.FindAll(member => member.Place != found));
        }

        var named = candidates.FindAll(member => member.Place.IsObject && IsInstance(member.Place));
        return (named, [.. members.Except(named)]);
    }

    private static string? NameOf(JsonPlace instance) =>
        (instance.Member("name") ?? instance.Member("id")) is { Value.ValueKind: JsonValueKind.String } name
            ? name.ReadName()
            : null;

    private static bool IsInstance(JsonPlace place)
    {
        if (!place.IsObject)
        {
            return IsMatrixOrPairs(place);
        }

        var matrices = place.Members().Where(member => IsMatrixOrPairs(member.Place));
        return place.Member("formatVersion") is not null || matrices.Any(JsonMatrixFinder.MayHoldTimes);
    }

    private static bool IsMatrixOrPairs(JsonPlace place) =>
        place.IsMatrix || (place.IsListOfLists && JsonRoutes.ArePairs([.. place.Items()]));

    /// <summary>A job that lists its machines and times in pairs looks like a shop of two machines.</summary>
    private static void RefuseJobsOfPairs(List<JsonMember> instances, JsonPlace root)
    {
        var steps = instances.Select(instance => StepsOf(instance.Place)).OfType<JsonPlace>().ToList();
        var areSeveralJobs = steps.Count > 1 && steps.Count == instances.Count;
        if (areSeveralJobs)
        {
            JsonRoutes.RefusePairs(steps, root);
        }
    }

    /// <summary>An object's first matrix that is not called times; null if it has none.</summary>
    private static JsonPlace? StepsOf(JsonPlace job) =>
        job.Members()
            .Where(member => member.Place.IsMatrix && KeyWords.KindOf(member.Key) != KeyKind.Times)
            .Select(member => member.Place)
            .FirstOrDefault();
}
