namespace PointMap.Tool.Import.Config;

/// <summary>A unit id, or the secret or variable that holds it.</summary>
/// <param name="Text">For messages.</param>
/// <param name="Suffix">What tells its template's name from those of the connection's other units.</param>
internal sealed record UnitId(string Text, string Suffix)
{
    public static UnitId Read(ConfigSection section, string key, int fallback)
    {
        if (section[key] is ConfigReference reference)
            return new UnitId(reference.Spelling, reference.Name);
        var number = section.Integer(key, most: byte.MaxValue) ?? fallback;
        return new UnitId(Yaml.Number(number), $"Unit{number}");
    }
}
