namespace FlowShop;

/// <summary>
/// A reader that also takes changeover tables. It is offered the file that the request names for them, or else the
/// shop's own input.
/// </summary>
public interface ISetupsReader : IReader
{
    /// <summary>
    /// Returns the shop with the content's setups, as <see cref="InstanceBuilder.From"/> can make it; null if the
    /// content has none for this reader.
    /// </summary>
    /// <exception cref="InputException">The table is bad. Give the place, the value and the remedy.</exception>
    Instance? AddSetups(SetupsReaderContext context);
}
