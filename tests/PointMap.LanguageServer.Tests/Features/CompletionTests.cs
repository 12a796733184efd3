namespace PointMap.LanguageServer.Tests.Features;

public sealed class CompletionTests
{
    private const string Points = """
        children: { INV: Inverter }
        points:
          Power: { holding: 0, type: int16 }
          Temp °C: { holding: 1, type: int16 }
          Mode: { holding: 2, type: uint16, enum: { 0: Off, 1: On } }

        """;

    [Theory]
    [InlineData("‸", "points", "points: ")]
    [InlineData("poi‸", "points", "points: ")]
    [InlineData("na‸\npoints:\n  A: { coil: 0 }", "namespace", "namespace: \npoints:\n  A: { coil: 0 }")]
    [InlineData("modbus:\n  ‸\npoints:", "maxGap", "modbus:\n  maxGap: \npoints:")]
    [InlineData("modbus: { avoid: { ‸ } }", "holding", "modbus: { avoid: { holding:  } }")]
    [InlineData("modbus:\n  addressing: m‸", "modicon", "modbus:\n  addressing: modicon")]
    [InlineData("points:\n  A: { ‸ }", "holding", "points:\n  A: { holding:  }")]
    [InlineData("points:\n  A: {‸}", "holding", "points:\n  A: {holding: }")]
    [InlineData("points:\n  A: { input: 0, ‸ }", "type", "points:\n  A: { input: 0, type:  }")]
    [InlineData("points:\n  A: { rule: 1 + 2, un‸ }", "unit", "points:\n  A: { rule: 1 + 2, unit:  }")]
    [InlineData("points:\n  A: { input: 0, ty‸\n  B: { coil: 0 }", "type", "points:\n  A: { input: 0, type: \n  B: { coil: 0 }")]
    [InlineData("points:\r\n  A:\r\n    input: 0\r\n    ‸\r\n  B: {}", "type", "points:\r\n  A:\r\n    input: 0\r\n    type: \r\n  B: {}")]
    [InlineData("points:\n  A:\n    ty‸\n    input: 0", "type", "points:\n  A:\n    type: \n    input: 0")]
    [InlineData("points:\n  A: { sca‸: 2 }", "scale", "points:\n  A: { scale: 2 }")]
    [InlineData("points:\n  Ü: { type: ‸ }", "uint16", "points:\n  Ü: { type: uint16 }")]
    [InlineData("points:\n  A: { byteOrder: 'c‸' }", "CDAB", "points:\n  A: { byteOrder: 'CDAB' }")]
    [InlineData("points:\n  A: { nowarn: [PMAP101, ‸] }", "PMAP103", "points:\n  A: { nowarn: [PMAP101, PMAP103] }")]
    [InlineData("points:\n  A: { scaleFactor: ‸ }\n  'S, F': { type: int16 }", "S, F", "points:\n  A: { scaleFactor: 'S, F' }\n  'S, F': { type: int16 }")]
    [InlineData("blocks:\n  B: { ‸ }", "count", "blocks:\n  B: { count:  }")]
    [InlineData("blocks:\n  B: { count: 2, points: { A: { type: bool }, C: { rule: ‸ } } }", "A", "blocks:\n  B: { count: 2, points: { A: { type: bool }, C: { rule: A } } }")]
    [InlineData("blocks:\n  B: { count: 2, points: { A: { type: bool } } }\npoints: { C: { spel: B.‸ } }", "A", "blocks:\n  B: { count: 2, points: { A: { type: bool } } }\npoints: { C: { spel: B.A } }")]
    [InlineData("timeZone: Europe/Ber‸", "Europe/Berlin", "timeZone: Europe/Berlin")]
    [InlineData("implements: ‸", "Source", "implements: Source")]
    [InlineData("implements: Source\npoints:\n  ‸", "State", "implements: Source\npoints:\n  State: ")]
    [InlineData("children: { A: ‸ }", "Inverter", "children: { A: Inverter }")]
    public void Keys_and_values_complete_in_yaml(string text, string label, string expected) =>
        Assert.Equal(expected, Completed("T.device.yaml", text, label));

    [Theory]
    [InlineData("T.device.json", "{ \"points\": { \"A\": { ‸ } } }", "holding", "{ \"points\": { \"A\": { \"holding\":  } } }")]
    [InlineData("T.device.json", "{ \"points\": { \"A\": { \"ty‸\" } } }", "type", "{ \"points\": { \"A\": { \"type\" } } }")]
    [InlineData("T.device.json", "{ \"points\": { \"A\": { \"type\": ‸ } } }", "bool", "{ \"points\": { \"A\": { \"type\": \"bool\" } } }")]
    [InlineData("T.device.json", "{ \"points\": { \"A\": { \"publish\": ‸ } } }", "false", "{ \"points\": { \"A\": { \"publish\": false } } }")]
    [InlineData("T.points.csv", "name,‸", "address", "name,address")]
    [InlineData("T.points.csv", "name;address;type;sc‸\nA;0", "scale", "name;address;type;scale\nA;0")]
    [InlineData("T.points.csv", "name,Register Type,address\nA,‸,0", "input", "name,Register Type,address\nA,input,0")]
    [InlineData("T.points.csv", "name,input,type\nA,0,fl‸", "float32", "name,input,type\nA,0,float32")]
    [InlineData("T.points.csv", "name,input,rule\nA b,0\nC,,2 * ‸", "A b", "name,input,rule\nA b,0\nC,,\"2 * \"\"A b\"\"\"")]
    public void They_complete_in_json_and_csv(string path, string text, string label, string expected) =>
        Assert.Equal(expected, Completed(path, text, label));

    [Theory]
    [InlineData("rule: ‸", "Power", "rule: Power")]
    [InlineData("rule: 2 * Po‸", "Power", "rule: 2 * Power")]
    [InlineData("rule: Powr + ‸ *", "Power", "rule: Powr + Power *")]
    [InlineData("rule: CO‸", "COALESCE", "rule: COALESCE")]
    [InlineData("rule: Power > 0 A‸", "AND", "rule: Power > 0 AND")]
    [InlineData("rule: CA‸", "CASE", "rule: CASE")]
    [InlineData("rule: Te‸", "Temp °C", "rule: '\"Temp °C\"'")]
    [InlineData("rule: 1 + \"Temp ‸\"", "Temp °C", "rule: 1 + \"Temp °C\"")]
    [InlineData("rule: \"1 + ‸\"", "Temp °C", "rule: \"1 + \\\"Temp °C\\\"\"")]
    [InlineData("rule: SUM(INV.‸)", "Rating", "rule: SUM(INV.Rating)")]
    [InlineData("rule: SUM(IN‸", "INV.Volts", "rule: SUM(INV.Volts")]
    [InlineData("rule: Mode = ‸", "On", "rule: Mode = 'On'")]
    [InlineData("rule: Mode IN ('Off', 'O‸')", "On", "rule: Mode IN ('Off', 'On')")]
    [InlineData("map: ‸", "sum", "map: sum")]
    [InlineData("map: 'sum(Power, ‸)'", "Mode", "map: 'sum(Power, Mode)'")]
    [InlineData("map: 'ratio(‸'", "Mode", "map: 'ratio(Mode'")]
    [InlineData("spel: ‸", "Temp °C", "spel: \"props['Temp °C']\"")]
    [InlineData("spel: props['T‸']", "Temp °C", "spel: props['Temp °C']")]
    [InlineData("spel: latest('inv/1').‸", "Volts", "spel: latest('inv/1').Volts")]
    [InlineData("spel: latestMatching('‸')", "inv/*", "spel: latestMatching('inv/*')")]
    [InlineData("spel: sum(latestMatching('inv/*').![Ra‸])", "Rating", "spel: sum(latestMatching('inv/*').![Rating])")]
    [InlineData("spel: sourceId.to‸", "toUpperCase", "spel: sourceId.toUpperCase")]
    [InlineData("spel: Mode == '‸'", "Off", "spel: Mode == 'Off'")]
    [InlineData("formula: Power.‸", "sqrt", "formula: Power.sqrt")]
    [InlineData("formula: f'{Po‸}'", "Power", "formula: f'{Power}'")]
    [InlineData("formula: >\n      1 +\n      Po‸\n      * 2", "Power", "formula: >\n      1 +\n      Power\n      * 2")]
    public void Names_complete_in_an_expression(string key, string label, string expected) =>
        Assert.Equal($"{Points}  X:\n    {expected}", Completed("T.device.yaml", $"{Points}  X:\n    {key}", label));

    [Theory]
    [InlineData("X: { holding: 0, type: int16, ‸ }", "holding", "type", "input", "rule", "window")]
    [InlineData("X: { rule: ‸ }", "X", "latestMatching", "cross_product")]
    [InlineData("X: { rule: SUM(INV.‸) }", "Mode", "ABS")]
    [InlineData("X: { formula: ‸ }", "Temp °C")]
    [InlineData("X: { rule: \"'a‸'\" }", "Power")]
    [InlineData("X: { rule: Power * 0.‸ }", "Power", "ABS")]
    [InlineData("X: { formula: Power * 0.‸ }", "Power", "sqrt")]
    [InlineData("X: { rule: Power ‸}", "Power", "AND")]
    [InlineData("X: ‸", "holding")]
    [InlineData("X: { coil: 0 } # ‸", "Power", "type", "points")]
    public void What_cannot_stand_there_is_not_offered(string line, params string[] labels) =>
        Assert.Empty(new Desk(Plant.Files).Set("T.device.yaml", $"{Points}  {line}").Complete().Select(item => item.Label).Intersect(labels));

    [Theory]
    [InlineData("map: 'bit_n(Power, ‸'", "bit_n(X, n)", "n")]
    [InlineData("map: sum(Power, Power, ‸)", "sum(X…)", "X…")]
    [InlineData("map: if_equal(‸", "if_equal(X, [a], b, c)", "X")]
    [InlineData("spel: roundDown(max({1, 2}), ‸", "roundDown(n, places)", "places")]
    [InlineData("spel: sourceId.substring(1, (‸", "text.substring(start, end)", "end")]
    [InlineData("formula: Power.pow(‸)", "pow(x, y)", "y")]
    public void Signature_help_marks_the_argument_at_the_cursor(string key, string label, string parameter)
    {
        var desk = new Desk(("T.device.yaml", $"{Points}  X:\n    {key}"));

        var help = desk.Project.FindSignature(desk.Path, desk.Cursor, default)!;

        var signature = help.Signatures[help.ActiveSignature];
        Assert.Equal((label, parameter), (signature.Label, signature.Label[signature.Parameters[help.ActiveParameter]]));
    }

    private static string Completed(string path, string text, string label)
    {
        var desk = new Desk(Plant.Files).Set(path, text);
        var offered = desk.Complete();
        Assert.Contains(label, offered.Select(item => item.Label));
        desk.Apply([offered.Single(item => item.Label == label).Edit]);
        return desk[path];
    }
}
