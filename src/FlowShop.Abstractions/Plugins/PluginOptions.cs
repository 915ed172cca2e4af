namespace FlowShop;

/// <summary>The checked value of each option that a plugin declared.</summary>
public sealed class PluginOptions
{
    internal PluginOptions(IReadOnlyDictionary<string, object> values) => Values = values;

    /// <summary>Every option by name.</summary>
    public IReadOnlyDictionary<string, object> Values { get; }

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
}
