namespace FlowShop.Moves;

/// <summary>A tick on a machine, with a place among the <see cref="Stretches"/>.</summary>
/// <param name="Tick">The tick.</param>
/// <param name="Place">
/// The tick's stretch; or an earlier one for work that goes on, and a later one for work that goes back.
/// </param>
internal readonly record struct Moment(long Tick, nint Place);
