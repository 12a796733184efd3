namespace PointMap.LanguageServer.Tests.Serving;

/// <summary>Small templates, and the names that go with them.</summary>
internal static class Texts
{
    public const string Meter = "Meter.device.yaml";
    public const string Site = "Site.device.yaml";

    public const string Sound = "points:\n  Power: { holding: 0, type: int16 }\n";
    public const string Renamed = "points:\n  Watts: { holding: 0, type: int16 }\n";

    /// <summary>Its mistake is at 2:17 to 2:21.</summary>
    public const string Misspelt = Sound + "  Twice: { rule: Powr * 2 }\n";

    /// <summary>It has the warning PMAP105.</summary>
    public const string Unused = Sound + "  Spare: { holding: 1, type: int16, publish: false }\n";

    public const string SumOfMeters = "children: { M: Meter }\npoints:\n  Total: { rule: sum(M.Power) }\n";
}
