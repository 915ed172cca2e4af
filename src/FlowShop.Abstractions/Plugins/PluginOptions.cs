namespace FlowShop;

/// <summary>The checked value of each option that a plugin declared.</summary>
public sealed class PluginOptions
{
    internal PluginOptions(IReadOnlyDictionary<string, object> values, IReadOnlyList<Type> sharedDeclarations)
    {
        Values = values;
        SharedDeclarations = sharedDeclarations;
    }

    /// <summary>Every option by name.</summary>
    public IReadOnlyDictionary<string, object> Values { get; }

    /// <summary>The classes that the plugin names in a <see cref="SharedOptionsAttribute"/>.</summary>
    internal IReadOnlyList<Type> SharedDeclarations { get; }

    /// <summary>An option's value. <typeparamref name="T"/> is the type of its default.</summary>
    /// <exception cref="InvalidOperationException">
    /// The plugin declared no such option, or declared it with another type.
    /// </exception>
    public T Get<T>(string name) =>
        Values.GetValueOrDefault(name) switch
        {
            T value => value,
            null => throw new InvalidOperationException(
                $"The option '{name}' is not declared. Add [PluginOption(\"{name}\", ...)] to the plugin's class."
            ),
            var other => throw new InvalidOperationException(
                $"The option '{name}' is declared as {other.GetType().Name}, but read as {typeof(T).Name}."
            ),
        };

    /// <summary>The same options, with other values for some of them.</summary>
    internal PluginOptions With(IReadOnlyDictionary<string, object> changes)
    {
        var values = Values.ToDictionary(
            option => option.Key,
            option => changes.GetValueOrDefault(option.Key, option.Value)
        );
        return new PluginOptions(values.AsReadOnly(), SharedDeclarations);
    }
}
