namespace FlowShop;

/// <summary>Turns an input into an instance. Mark the class with <see cref="ExportReaderAttribute"/>.</summary>
public interface IReader : IPlugin
{
    /// <summary>
    /// Says from a quick look whether the content is this reader's. The reader that is most sure gets to read it.
    /// </summary>
    Recognition Recognize(ReaderContext context);

    /// <summary>Reads the input.</summary>
    /// <exception cref="InputException">The input is bad. Give the place, the value and the remedy.</exception>
    Instance Read(ReaderContext context);
}
