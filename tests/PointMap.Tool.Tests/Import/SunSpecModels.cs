namespace PointMap.Tool.Tests.Import;

/// <summary>Made-up models in the vendor range of IDs.</summary>
internal static class SunSpecModels
{
    /// <summary>Its length is 4: the last register is a pad.</summary>
    public static readonly string Identity = Model(64001, """
        {"name":"Maker","type":"string","size":2,"static":"S"},
        {"name":"Unit","type":"uint16","size":1,"access":"RW"},
        {"name":"Pad","type":"pad","size":1}
        """);

    /// <summary>Its length is 8.</summary>
    public static readonly string Meter = Model(64002, """
        {"name":"W","type":"int16","size":1,"sf":"W_SF","units":"W","label":"Watts","desc":"Active power"},
        {"name":"W_SF","type":"sunssf","size":1,"static":"S"},
        {"name":"WH","type":"acc32","size":2,"sf":2,"units":"Wh"},
        {"name":"St","type":"enum16","size":1,"symbols":[{"name":"OFF","value":1},{"name":"ON","value":2}]},
        {"name":"Evt","type":"bitfield32","size":2,"symbols":[{"name":"HOT","value":0},{"name":"FAN","value":17}]},
        {"name":"Hz","type":"uint16","size":1,"sf":-2}
        """);

    /// <summary>Its length is 1, and 2 for each input.</summary>
    public static readonly string Inputs = Model(
        64003,
        """{"name":"A_SF","type":"sunssf","size":1}""",
        """{"name":"input","count":0,"points":[{"name":"ID","type":"uint16","size":1},{"name":"A","type":"uint16","size":1,"sf":"A_SF"}]}""");

    /// <summary>Its length is 3, and for each curve 1 and 1 for each of its points.</summary>
    public static readonly string Curves = Model(
        64004,
        """{"name":"NPt","type":"uint16","size":1},{"name":"NCrv","type":"uint16","size":1},{"name":"V_SF","type":"sunssf","size":1}""",
        """
        {"name":"Crv","count":"NCrv","points":[{"name":"V_SF","type":"sunssf","size":1}],
         "groups":[{"name":"Pt","count":"NPt","points":[{"name":"V","type":"uint16","size":1,"sf":"V_SF"}]}]}
        """);

    public static string Model(int id, string points, string groups = "") => $$$"""
        {"id":{{{id}}},"group":{"name":"made_up","type":"group","groups":[{{{groups}}}],
         "points":[{"name":"ID","type":"uint16","size":1},{"name":"L","type":"uint16","size":1},{{{points}}}]}}
        """;
}
