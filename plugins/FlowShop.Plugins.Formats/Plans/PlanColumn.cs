namespace FlowShop.Plugins.Formats;

/// <summary>A column of a plan's table.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="ValueOf">
/// Gives its cell: a <see cref="decimal"/>, a <see cref="DateTime"/>, a <see cref="DueDate"/>, a text or null.
/// </param>
internal sealed record PlanColumn(string Heading, Func<PlanRow, object?> ValueOf);
