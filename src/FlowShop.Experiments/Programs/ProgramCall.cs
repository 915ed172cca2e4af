namespace FlowShop.Experiments;

/// <summary>How a worker starts another program for one run.</summary>
/// <param name="Executable">Its full path.</param>
/// <param name="Arguments">Its arguments. Only the placeholders of the shop's files are left in them.</param>
/// <param name="Folder">Where it starts.</param>
/// <param name="Timeout">When it counts as hung.</param>
internal sealed record ProgramCall(string Executable, string[] Arguments, string Folder, TimeSpan Timeout)
{
    public const string MatrixFile = "{file}";
    public const string JsonFile = "{json}";
}
