namespace FlowShop.Hosting;

/// <summary>Words the reason why a file could not be opened or read.</summary>
internal static class FileFault
{
    /// <summary>The cause and the remedy; null if the exception is not about the file.</summary>
    public static string? Describe(Exception error, string path) =>
        error switch
        {
            UnauthorizedAccessException or IOException when Directory.Exists(path) => "This is a folder. Name a file.",
            FileNotFoundException or DirectoryNotFoundException =>
                "There is no such file. Check the path; it is relative to the current folder.",
            UnauthorizedAccessException =>
                "There is no permission to read this file. Change its permissions, or use a copy.",
            IOException =>
                $"The file cannot be read: {error.Message} Check the path, and close any program that holds the file.",
            ArgumentException { ParamName: "path" } => "This is not a path. Name a file.",
            _ => null,
        };
}
