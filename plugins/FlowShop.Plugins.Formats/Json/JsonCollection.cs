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
    public static JsonPlace Pick(JsonPlace root, ReaderContext context)
    {
        var instances = IsInstance(root) ? [] : InstancesIn(root);
        if (instances.Count == 0)
        {
            UnusedSettings.Refuse(context, "JSON");
            return root;
        }

        return instances[InstanceChoice.Pick(instances.ConvertAll(instance => instance.Key), context)].Place;
    }

    private static List<JsonMember> InstancesIn(JsonPlace root)
    {
        var lists = root.IsList ? [root] : root.Members().Select(member => member.Place).Where(place => place.IsList);
        if (lists.FirstOrDefault(list => list.Length > 0 && IsInstance(list.Items().First())) is { } found)
        {
            return [.. found.Items().Select((item, index) => new JsonMember(NameOf(item) ?? $"{index + 1}", item))];
        }

        return [.. root.Members().Where(member => member.Place.IsObject && IsInstance(member.Place))];
    }

    private static string? NameOf(JsonPlace instance) =>
        (instance.Member("name") ?? instance.Member("id")) is { Value.ValueKind: JsonValueKind.String } name
            ? name.ReadName()
            : null;

    /// <summary>
    /// Rows of two numbers may be the machine-and-time pairs of a job, so they are no matrix of their own.
    /// </summary>
    private static bool IsInstance(JsonPlace place)
    {
        if (place.IsObject)
        {
            return place.Member("formatVersion") is not null
                || place.Members().Any(member => IsMatrix(member.Place) || HasPairs(member.Place));
        }

        return IsMatrix(place) && (place.Path.Length == 0 || place.Value[0].GetArrayLength() != 2);
    }

    private static bool IsMatrix(JsonPlace place) =>
        place.IsListOfLists && place.Value[0].EnumerateArray().FirstOrDefault().ValueKind != JsonValueKind.Array;

    private static bool HasPairs(JsonPlace place) =>
        place.IsListOfLists && !IsMatrix(place) && place.Value[0][0].GetArrayLength() == 2;
}
