namespace FlowShop;

/// <summary>Turns an input into an instance. Mark the class with <see cref="ExportReaderAttribute"/>.</summary>
public interface IReader : IPlugin
{
    /// <summary>Says from a quick look whether the content is this reader's. The surest reader gets to read it.</summary>
    Recognition Recognize(ReaderContext context);

    /// <summary>Reads the input.</summary>
    /// <exception cref="InputException">The input is bad. Give the place, the value and the remedy.</exception>
    Instance Read(ReaderContext context);
}

/// <summary>How sure a reader is that an input is its own.</summary>
public enum Recognition
{
    /// <summary>It is not.</summary>
    No,

    /// <summary>It may be. Used when no reader is surer, if only to say what is wrong with it.</summary>
    Possible,

    /// <summary>It has the layout's shape.</summary>
    Likely,

    /// <summary>It has a mark that no other layout has.</summary>
    Certain,
}
