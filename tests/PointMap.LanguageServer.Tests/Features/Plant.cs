namespace PointMap.LanguageServer.Tests.Features;

/// <summary>A small project without a mistake, in all three formats and all four languages.</summary>
internal static class Plant
{
    public const string Model = """
        model: Source
        points:
          Power: { type: float64, unit: W }
          State: { type: uint16, enum: { 0: Off, 1: Running } }
        metrics:
          Peak: { window: 15m, formula: max(Power) }

        """;

    public const string Inverter = """
        namespace: Solar
        implements: Source
        source: inv/*
        modbus:
          maxGap: 4
        attributes:
          Rating: { type: float64, default: 5000 }
        points:
          Power: { holding: 0, type: int32, byteOrder: CDAB, scaleFactor: Factor, unit: W, description: "At the *grid*" }
          Factor: { holding: 2, type: int16, invalid: 0x8000 }
          State: { holding: 3, type: uint16 }
          Wärme:
            rule: |
              CASE WHEN State = 'Running' -- else it is cold
              THEN Power / Rating END
          Share: { map: 'ratio(Power, "Rating")' }
          Label: { type: string, formula: "f'{Power} of {Rating}'" }
          Rise: { spel: "props['Power'] - offset(1)?.Power * Volts" }

        """;

    public const string Table = """"
        name;table;address;type;unit;rule
        Volts;input;0;uint16;V;
        Twice;;;;;"2 * ""Volts"""
        Thrice;;;;;Volts + Twice

        """";

    public const string Park = """
        {
          "children": { "INV": "Inverter" },
          "points": {
            "Total": { "rule": "SUM(INV.Power)" },
            "Best": { "spel": "max(latestMatching('inv/*').![Power])" },
            "First": { "spel": "latest('inv/1')?.Power ?: sum(INV.Power)" }
          },
          "metrics": {
            "Mean": { "spel": "Metric['Api@@INV.Power'] + Metric['Api@@LP@@Total']" },
            "Top": { "rule": "MAX(\"INV.Peak\")" }
          }
        }

        """;

    public static (string Path, string Text)[] Files =>
        [("Source.model.yaml", Model), ("Inverter.device.yaml", Inverter), ("Inverter.points.csv", Table), ("Park.device.json", Park)];

    /// <summary>With the cursor in the first place that reads as the snippet does without its caret.</summary>
    public static Desk At(string path, string snippet)
    {
        var desk = new Desk(Files);
        var plain = snippet.Replace(Desk.Caret, "", StringComparison.Ordinal);
        var start = desk[path].IndexOf(plain, StringComparison.Ordinal);
        return desk.Set(path, desk[path].Remove(start, plain.Length).Insert(start, snippet));
    }
}
