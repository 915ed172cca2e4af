namespace FlowShop;

/// <summary>Writes a result in one file format. Mark the class with <see cref="ExportExporterAttribute"/>.</summary>
public interface IExporter : IPlugin
{
    /// <summary>Writes the whole file. Escape users' names, so that none acts as markup or a formula.</summary>
    /// <exception cref="InputException">The format cannot hold this result.</exception>
    void Export(ExporterContext context);
}
