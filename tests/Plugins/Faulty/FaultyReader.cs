namespace Faulty;

/// <summary>Throws as soon as it is asked whether it recognises an input.</summary>
[ExportReader("faulty-reader", "Throws on every input.")]
public sealed class FaultyReader : IReader
{
    public Recognition Recognize(ReaderContext context) => throw new InvalidOperationException("out of luck");

    public Instance Read(ReaderContext context) => null;
}
