namespace FlowShop.Plugins.Formats;

/// <summary>A grid line of a chart, with its label.</summary>
/// <param name="Time">Where it is, in the user's units.</param>
/// <param name="Label">What it says.</param>
internal readonly record struct AxisMark(double Time, string Label);
