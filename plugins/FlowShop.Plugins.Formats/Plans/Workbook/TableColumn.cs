namespace FlowShop.Plugins.Formats;

/// <summary>A column of a sheet whose rows are all of one kind.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="CellOf">Gives a row's cell, as <see cref="WorkbookWriter.AddRow"/> takes it.</param>
internal sealed record TableColumn<TRow>(string Heading, Func<TRow, object?> CellOf);
