namespace FlowShop;

/// <summary>Where a diagnostic applies: a place in a file, a job and machine, a plugin, or several of these.</summary>
public sealed record Location
{
    /// <summary>A file's path, or the name of another source such as an environment variable.</summary>
    public string? File { get; init; }

    /// <summary>The line in the file, from 1.</summary>
    public int? Line { get; init; }

    /// <summary>The column in the line, from 1.</summary>
    public int? Column { get; init; }

    /// <summary>A workbook's sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>A table's cell, such as <c>C4</c>, or the path to a value in JSON.</summary>
    public string? Cell { get; init; }

    /// <summary>A job's name.</summary>
    public string? Job { get; init; }

    /// <summary>A machine's name.</summary>
    public string? Machine { get; init; }

    /// <summary>A plugin's id.</summary>
    public string? Plugin { get; init; }

    /// <summary>For example <c>shop.txt(3,7), job 2, machine 1</c>.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            File + LineAndColumn(),
            Sheet is null ? null : $"sheet {Sheet}",
            Cell is null ? null : $"at {Cell}",
            Job is null ? null : $"job {Job}",
            Machine is null ? null : $"machine {Machine}",
            Plugin is null ? null : $"plugin {Plugin}",
        ];
        return string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    private string LineAndColumn()
    {
        if (Line is null)
        {
            return "";
        }

        return Column is null ? $"({Line})" : $"({Line},{Column})";
    }
}
