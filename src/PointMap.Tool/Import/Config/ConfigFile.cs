namespace PointMap.Tool.Import.Config;

/// <summary>The text of a configuration file.</summary>
/// <param name="Name">Its path, or "standard input".</param>
/// <param name="Text">Its content, with line feeds.</param>
/// <param name="Folder">Where the files that it includes are looked for. Standard input has none.</param>
internal sealed record ConfigFile(string Name, string Text, string? Folder)
{
    public static ConfigFile Read(string path, Terminal terminal)
    {
        var name = path == "-" ? "standard input" : path;
        var text = JsonFiles.Decode(name, terminal.OpenInput(path)).Replace("\r\n", "\n").Replace('\r', '\n');
        return new ConfigFile(name, text, path == "-" ? null : Path.GetDirectoryName(path));
    }

    /// <summary>What a connection without a name is called.</summary>
    public string Stem => Folder is null ? "Device" : Path.GetFileNameWithoutExtension(Name);

    public string PlaceOf(long line) => $"{Path.GetFileName(Name)}, line {line}";
}
