using System.Globalization;

namespace FlowShop;

// What is known of the jobs besides their times.
public sealed partial class InstanceBuilder
{
    /// <summary>Each attribute's values by job, the attribute that was named first coming first.</summary>
    private readonly OrderedDictionary<string, Dictionary<int, string>> _attributes = new(JobAttributes.NameComparer);

    /// <summary>Gives a job an attribute, such as its customer. See <see cref="Instance.AttributeNames"/>.</summary>
    /// <param name="job">A job that was added.</param>
    /// <param name="name">The attribute's name. Letter case does not matter.</param>
    /// <param name="value">Its value; null if this job lacks it.</param>
    public InstanceBuilder SetAttribute(int job, string name, string? value)
    {
        RequireJob(job);
        if (string.IsNullOrWhiteSpace(name))
        {
            var place = new Location { Job = NameOf(job) };
            throw new InputException(InputDiagnostics.InvalidName, "An attribute's name is blank. Give it one.", place);
        }

        _attributes.TryAdd(name, []);
        if (value is null)
        {
            _attributes[name].Remove(job);
        }
        else
        {
            _attributes[name][job] = value;
        }

        return this;
    }

    /// <summary>Gives a job an attribute that is a number, such as its width.</summary>
    /// <inheritdoc cref="SetAttribute(int, string, string)" path="/param"/>
    public InstanceBuilder SetAttribute(int job, string name, decimal value) =>
        SetAttribute(job, name, value.ToString(CultureInfo.InvariantCulture));

    private JobAttributes? BuildAttributes()
    {
        if (_attributes.Count == 0)
        {
            return null;
        }

        var ofJob = new string?[JobCount][];
        for (var job = 0; job < JobCount; job++)
        {
            ofJob[job] = [.. _attributes.Values.Select(values => values.GetValueOrDefault(job))];
        }

        return new JobAttributes([.. _attributes.Keys], ofJob);
    }
}
