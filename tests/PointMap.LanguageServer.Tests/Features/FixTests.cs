namespace PointMap.LanguageServer.Tests.Features;

public sealed class FixTests
{
    private const string Yaml = "T.device.yaml", Json = "T.device.json", Csv = "T.points.csv";
    private const string Points = "children: { INV: Inverter }\npoints:\n  Temp °C: { type: int16, enum: { 0: It's off } }\n  Power: { type: int16 }\n  X:\n    ";

    [Theory]
    [InlineData("rule: 2 * Powr", "rule: 2 * Power")]
    [InlineData("rule: 2 * \"Temp C\"", "rule: 2 * \"Temp °C\"")]
    [InlineData("rule: SUM(INV.Powr)", "rule: SUM(INV.Power)")]
    [InlineData("rule: SUM(IVN.Power)", "rule: SUM(INV.Power)")]
    [InlineData("rule: COALESE(Power, 1)", "rule: COALESCE(Power, 1)")]
    [InlineData("rule: '\"Temp °C\" = ''Its off'''", "rule: '\"Temp °C\" = ''It''''s off'''")]
    [InlineData("map: Powr", "map: Power")]
    [InlineData("spel: latest('ivn/1')?.Power", "spel: latest('inv/1')?.Power")]
    [InlineData("spel: sourceId.toUppercase()", "spel: sourceId.toUpperCase()")]
    [InlineData("spel: now('Europe/Berln').hour", "spel: now('Europe/Berlin').hour")]
    [InlineData("spel: sourceId == ‘a’", "spel: sourceId == 'a'")]
    [InlineData("spel: Power > 0 ? 1 : 2", "spel: 'Power > 0 ? 1 : 2'")]
    [InlineData("{ map: sum(Power, Power) }", "{ map: 'sum(Power, Power)' }")]
    [InlineData("tpye: int16", "type: int16")]
    [InlineData("type: \"unit16\"", "type: \"uint16\"")]
    [InlineData("{ input: 0, type: int16, scaleFactor: Powr }", "{ input: 0, type: int16, scaleFactor: Power }")]
    [InlineData("{ input: 0, type: int32, invalid: 0x8000 }", "{ input: 0, type: int32, invalid: 0x80000000 }")]
    public void A_slip_is_mended(string typed, string meant) => Assert.Equal(Points + meant, Fixed(Yaml, Points + typed, choice: 0));

    [Theory]
    [InlineData(Yaml, "implements: Sorce\npoints:\n  Power: { map: no_mapping }\n  State: { map: no_mapping }", "implements: Source\npoints:\n  Power: { map: no_mapping }\n  State: { map: no_mapping }")]
    [InlineData(Yaml, "implements: Source\n", "implements: Source\npoints:\n  Power: { map: no_mapping }\n  State: { map: no_mapping }\n")]
    [InlineData(Yaml, "implements: Source\npoints: # none\n", "implements: Source\npoints: # none\n  Power: { map: no_mapping }\n  State: { map: no_mapping }\n")]
    [InlineData(Yaml, "points:\r\n    Power:\r\n      rule: |\r\n        1\r\nimplements: Source", "points:\r\n    Power:\r\n      rule: |\r\n        1\r\n    State: { map: no_mapping }\r\nimplements: Source")]
    [InlineData(Json, "{ \"implements\": \"Source\", \"points\": {\n  \"Power\": { \"rule\": \"1\" }\n} }", "{ \"implements\": \"Source\", \"points\": {\n  \"Power\": { \"rule\": \"1\" },\n  \"State\": { \"map\": \"no_mapping\" }\n} }")]
    [InlineData(Csv, "name,input,type,scal\nA,0,int16,2", "name,input,type,scale\nA,0,int16,2")]
    public void Models_and_headings_are_mended(string path, string typed, string meant) => Assert.Equal(meant, Fixed(path, typed, choice: 0));

    [Theory]
    [InlineData(Yaml, 0, "points:\n  A: { input: 0 } # x", "points:\n  A: { input: 0, nowarn: PMAP114 } # x")]
    [InlineData(Yaml, 0, "points:\n  A:\n    input: 0 # x\n\n  B: { coil: 0 }", "points:\n  A:\n    input: 0 # x\n    nowarn: PMAP114\n\n  B: { coil: 0 }")]
    [InlineData(Yaml, 0, "points:\n  A: { input: 0, nowarn: PMAP101 }", "points:\n  A: { input: 0, nowarn: [PMAP101, PMAP114] }")]
    [InlineData(Yaml, 1, "# x\npoints:\n  A: { input: 0 }", "# x\nnowarn: PMAP114\npoints:\n  A: { input: 0 }")]
    [InlineData(Yaml, 1, "nowarn:\n  - PMAP101\npoints:\n  A: { input: 0 }", "nowarn:\n  - PMAP101\n  - PMAP114\npoints:\n  A: { input: 0 }")]
    [InlineData(Json, 1, "{\n\t\"points\": { \"A\": { \"input\": 0 } }\n}", "{\n\t\"nowarn\": \"PMAP114\",\n\t\"points\": { \"A\": { \"input\": 0 } }\n}")]
    [InlineData(Csv, 0, "name;input;type\nA;0\nB;1;int16", "name;input;type;nowarn\nA;0;;PMAP114\nB;1;int16")]
    [InlineData(Csv, 0, "name,nowarn,input\nA,PMAP101,0", "name,nowarn,input\nA,PMAP101 PMAP114,0")]
    public void A_warning_is_silenced_for_its_point_or_its_file(string path, int choice, string typed, string meant) =>
        Assert.Equal(meant, Fixed(path, typed, choice));

    private static string Fixed(string path, string text, int choice)
    {
        var desk = new Desk(Plant.Files).Set(path, text);
        desk.Apply(desk.Project.FixesFor(Assert.Single(desk.Diagnostics), default)[choice].Edits);
        Assert.Empty(desk.Diagnostics);
        return desk[path];
    }
}
