namespace PointMap.Compiler.Templates;

internal enum TemplateKind
{
    Device,
    Model,
    PointTable,
}

/// <summary>What a file's name says of it.</summary>
internal static class TemplateFiles
{
    private static readonly (string Suffix, TemplateKind Kind)[] Suffixes =
    [
        (".device.yaml", TemplateKind.Device), (".device.yml", TemplateKind.Device), (".device.json", TemplateKind.Device),
        (".model.yaml", TemplateKind.Model), (".model.yml", TemplateKind.Model), (".model.json", TemplateKind.Model),
        (".points.csv", TemplateKind.PointTable),
    ];

    public static bool IsTemplate(string path) => KindOf(path) is not null;

    public static TemplateKind? KindOf(string path) => SuffixOf(path) is { Suffix: not null } found ? found.Kind : null;

    public static string StemOf(string path) => WithoutSuffix(path.Substring(path.LastIndexOfAny(['/', '\\']) + 1));

    public static string WithoutSuffix(string path) => path.Substring(0, path.Length - (SuffixOf(path).Suffix?.Length ?? 0));

    private static (string? Suffix, TemplateKind Kind) SuffixOf(string path) =>
        Array.Find(Suffixes, entry => path.EndsWith(entry.Suffix, StringComparison.OrdinalIgnoreCase));
}
