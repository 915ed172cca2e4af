namespace FlowShop;

/// <summary>
/// Declares an option, whose type is that of its default. Users set it as <c>PLUGIN.NAME</c>, the host checks the
/// value before the solve, and the plugin reads it from <see cref="PluginContext.Options"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class PluginOptionAttribute : Attribute
{
    /// <summary>Declares a whole number.</summary>
    public PluginOptionAttribute(string name, int defaultValue, string help)
        : this(name, (object)defaultValue, help) { }

    /// <summary>Declares a real number.</summary>
    public PluginOptionAttribute(string name, double defaultValue, string help)
        : this(name, (object)defaultValue, help) { }

    /// <summary>Declares a switch.</summary>
    public PluginOptionAttribute(string name, bool defaultValue, string help)
        : this(name, (object)defaultValue, help) { }

    /// <summary>Declares a text.</summary>
    public PluginOptionAttribute(string name, string defaultValue, string help)
        : this(name, (object)defaultValue, help) { }

    private PluginOptionAttribute(string name, object defaultValue, string help)
    {
        Name = name;
        DefaultValue = defaultValue;
        Help = help;
    }

    /// <summary>The name, written like a plugin id.</summary>
    public string Name { get; }

    /// <summary>The value unless the user sets another.</summary>
    public object DefaultValue { get; }

    /// <summary>One line on what it changes.</summary>
    public string Help { get; }

    /// <summary>The smallest number allowed.</summary>
    public double Minimum { get; init; } = double.NegativeInfinity;

    /// <summary>The largest number allowed.</summary>
    public double Maximum { get; init; } = double.PositiveInfinity;

    /// <summary>The only texts allowed, or none for any text.</summary>
    public string[] Choices { get; init; } = [];

    /// <summary>
    /// Set if the text is a solver's id: the objectives that the solver must handle. The host then checks it before the
    /// solve.
    /// </summary>
    public Objective[] SolverFor { get; init; } = [];
}
