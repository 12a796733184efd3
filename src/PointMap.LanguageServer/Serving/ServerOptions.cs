namespace PointMap.LanguageServer.Serving;

/// <param name="Log">Takes the server's own failures.</param>
internal sealed record ServerOptions(TextWriter Log)
{
    /// <summary>The time between looks at the disk, for an editor that watches no files.</summary>
    public TimeSpan PollInterval { get; init; } = TimeSpan.FromSeconds(1);
}
