namespace PointMap.Tests.Diagnostics;

/// <summary>Each line is one point with a mistake, or with none, among points that have no mistakes.</summary>
public sealed class PointMistakeTests
{
    private const string Sound = """
        children: { INV: Kid }
        attributes:
          Rating: { default: 5 }
        points:
          Power: { holding: 0, type: int16, unit: W }
          Rated: { holding: 1, type: uint16, unit: kW, scale: 0.1 }
          Name: { holding: 2, type: string, words: 2 }
          Cells: { holding: 4, type: int16, length: 2 }
          Mode: { holding: 6, type: uint16, enum: { 0: Off, 1: Running } }
          Limit: { holding: 7, type: uint16, access: readWrite }
          Reset: { coil: 0, access: write }

        """;

    private const string Kid = "source: inv/*\npoints:\n  W: { type: float64 }\nmetrics:\n  Mean: { window: 1m, formula: avg(W) }";

    private const string Keys = """
        «5 needs an address|X»: {}
        X: { holding: 9, type: int16, scaleFactor: «4 scale: 0.1|-1» }
        X: { holding: 9, type: int32, «3 'byteOrder'|wordOrder»: CDAB }
        X: { holding: 9, type: int32, byteOrder: «4 DCBA (little-endian)|little» }
        X: { holding: 9, type: int16, scale: «4 such as 0.1|1/10» }
        X: { holding: 9, type: int16, max: «1 Write 11000|11»,000 }
        X: { holding: 9, type: int16, unit: «119 scale: 0.01|0.01A» }
        X: { rule: «1 Power * 0.5|Power * 0»,5 }
        X: { map: "product(Power, «120 0.5|0»,5)" }
        X: { map: "product(Power, 2, 5)" }
        X: { spel: "Power * 10 «103 scaled(|^» Limit" }
        X: { spel: "Power «103 pow(|^» -1" }
        X: { spel: "2 ^ Limit" }
        X: { formula: «121 write e|E» / 1000 }
        X: { formula: e ^ Power }
        X: { holding: 9, type: uint16, flags: { «123 not a mask|0x01»: A, 0x02: B } }
        X: { holding: 9, type: uint16, flags: { «123 not a mask|1»: A, 2: B, 4: C, 8: D } }
        X: { holding: 9, type: uint16, flags: { 1: A, 2: B, 4: C } }
        X: { holding: 9, type: int32, invalid: «123 0x80000000|0x8000» }
        X: { holding: 9, type: int16, invalid: «4 0xFFFF|FFFF» }
        X: { holding: 9, type: uint16, invalid: «4 such as 65535|"65,535"» }
        X: { holding: 9, type: int16, unit: «119 as 'scale'|V/10» }
        X: { holding: 9, type: int16, unit: l/100km }
        X: { rule: "Power «8 bit_n|&» 4" }
        X: { rule: "«16 Use ARRAY_MIN.|MIN»(Cells)" }
        X: { rule: "«16 Use avg(…) in 'spel'.|AVG»(Cells)" }
        X: { rule: "«16 move it under 'metrics'|MAX»(Power)" }
        X: { rule: "Power * 0«8 decimal point|,»5" }
        X: { rule: Mode = «9 single quotes|Running» }
        X: { rule: "«10 CASE WHEN|IF»(Power > 0, 1, 0)" }
        X: { rule: "«11 max({a, b})|MAX»(Power, Limit)" }
        X: { spel: "«11 max({a, b, c})|max»(Power, Limit, 0)" }
        X: { spel: "«10 avg({a, b})|mean»(Power, Limit)" }
        X: { spel: "«9 no 'Math.'|Math».abs(Power)" }
        X: { rule: "Math.abs«8 no 'Math.'|(»Power)" }
        X: { formula: "«10 'decimals'|round»(Power)" }
        X: { «3 holding: 10|holding = 10», type: int16 }
        X: { formula: "«8 does not start|=»Power" }
        X: «4 set of keys|5»
        X: { «3 Did you mean 'holding'|holdng»: 10, type: int16 }
        X: { «3 space after the colon|holding:10», type: int16 }
        X: { «3 the table is the key|address»: 10, type: int16 }
        X: { holding: 10, type: int16, «3 key of metrics|window»: 1m }
        X: { holding: 10, type: int16, «6 already given|type»: int32 }
        X: { holding: «4 whole number|1.5», type: int16 }
        X: { holding: «7 0 to 65535|-1», type: int16 }
        X: { holding: «7 addressing: modicon|400011», type: int16 }
        X: { input: «104 addressing|30001», type: int16 }
        X: { input: 30001, type: int16, nowarn: PMAP104 }
        X: { holding: 10, type: int16, nowarn: «4 only warnings|PMAP009» }
        X: { holding: «7 runs past|65535», type: int16, length: 2 }
        «114 uint16|X»: { holding: 10 }
        X: { holding: 10, bit: 3 }
        X: { holding: 10, type: int16, byteOrder: «4 ABCD|big» }
        X: { holding: 10, type: int16, scale: «4 every value 0|0» }
        X: { holding: 10, type: int16, scale: «1 decimal point|0»,1 }
        X: { holding: 10, type: int32, words: «5 takes 2 registers|1» }
        X: { holding: 10, type: int16, «5 only to strings|chars»: low }
        X: { holding: 10, type: float32, «5 integer type|bit»: 1 }
        X: { holding: 10, type: int16, bits: «4 no bit 16|8..16» }
        X: { holding: 10, type: int16, bit: 1, «5 needs a number|scale»: 2 }
        X: { holding: 10, type: int16, «5 needs 'length'|stride»: 2 }
        X: { holding: 10, type: int32, length: 2, stride: «4 at least|1» }
        X: { holding: 10, type: int16, invalid: «4 before scaling|1.5» }
        X: { holding: 10, type: int16, min: 5, max: «4 below|1» }
        X: { holding: 10, type: int16, every: «4 10s|10» }
        X: { holding: 10, type: uint8, enum: { «4 0 to 255|256»: Big } }
        X: { holding: 10, type: uint16, bits: 0..1, enum: { «4 0 to 3|4»: Big } }
        X: { holding: 10, type: uint16, enum: { 1: A, «6 already has a name|0x1»: B } }
        X: { holding: 10, type: uint16, enum: { «4 not a code|Off»: 0 } }
        X: { holding: 10, type: uint16, flags: { «4 not masks|0x80»: A } }
        X: { holding: 10, type: uint16, enum: { 1: A }, «5 named codes|scale»: 2 }
        X: { holding: 10, type: float32, «5 needs an integer|enum»: { 1: A } }
        X: { holding: 10, type: string, words: 1, «5 needs a number|min»: 1 }
        X: { holding: 10, type: int16, scaleFactor: «12 integer point|Rated» }
        X: { holding: 10, type: int16, scaleFactor: «14 X -> X|X» }
        X: { holding: 10, type: int16, scaleFactor: «112 one request|Power» }
        X: { holding: 8, type: int16, scaleFactor: Power }
        X: { holding: «101 Cells|5», type: int16 }
        X: { holding: 0, type: int16, bits: 0..3 }
        «105 hidden|X»: { holding: 10, type: int16, publish: false }
        X: { holding: 10, type: int16, property: «4 not a C# name|a-b» }
        X: { holding: 10, type: int16, property: «6 already has|Evaluate» }
        X: { type: «4 only on the wire|bcd16» }
        X: { type: int16, «5 has no address|invalid»: 0 }
        X: { type: int16, access: «19 no register|readWrite» }
        X: { map: Power, access: «19 read-only|readWrite» }
        X: { map: Power, control: Limit }
        X: { map: Power, control: «9 Limit|Limt» }
        X: { map: Name, control: «19 cannot write|Limit» }
        X: { map: Power, control: «19 circle|X» }
        «6 already an attribute|Rating»: { type: int16 }
        """;

    private const string Expressions = """
        X: { map: "sum(Power, «8 do not nest|sum»(Power))" }
        X: { map: Power «8 no operators|+» 1 }
        X: { map: «9 no_mapping|no_maping» }
        X: { map: "«10 Did you mean 'sum'|summ»(Power, «9 Rated|Ratd»)" }
        X: { map: "sum(Power, «102 kW|Rated»)" }
        X: { unit: W, map: «102 Convert|Rated» }
        X: { unit: W, map: Rated, scale: 1000 }
        X: { map: "«111 compares with 1|if_equal»(Power, 2, 3)" }
        X: { map: "ratio(Power, «106 zero|0»)" }
        X: { map: "bit_n(Power, «11 whole number|Power»)" }
        X: { map: «5 'enum'|enum_n»(Power) }
        X: { rule: "Power +«8 ends|»" }
        X: { rule: "Power > 1 «8 Write AND|&&» Power < 5" }
        X: { rule: "1 < Power «8 do not chain|<» 5" }
        X: { rule: "CASE WHEN Power > 0 THEN 1«8 'END'|»" }
        X: { rule: "Name = «8 not closed|'»abc" }
        X: { rule: "Name = «9 single quotes|\"»abc\"" }
        X: { rule: "Name = «109 straight|‘»abc’" }
        X: { rule: «8 double quotes|2nd» }
        X: { rule: "Name «12 CONCAT|+» 'x'" }
        X: { rule: "Name > «12 cannot be compared|5»" }
        X: { rule: "Mode = «9 Running|'Runing'»" }
        X: { rule: "CASE WHEN «12 true or false|Power» THEN 1 END" }
        X: { rule: "CASE WHEN Power > 0 THEN 1 ELSE «12 one type|'x'» END" }
        X: { rule: "«9|Nope» + «9|Neither»" }
        X: { rule: "«11 SUBSTRING(s, start)|SUBSTRING»(Name)" }
        X: { rule: "«10 'formula'|sin»(Power)" }
        X: { rule: "ARRAY_SIZE(«13 needs an array|Power»)" }
        X: { rule: "YEAR(«15 not a date|'2024-13-01'»)" }
        X: { rule: "FORMAT_DATE(CURRENT_DATE, «117 calendar year|'YYYY-MM'»)" }
        X: { rule: "FORMAT_DATE(CURRENT_DATE, «15 single quotes|'yyyyTMM'»)" }
        X: { rule: "JSON_VALUE(Name, «15 wildcards|'$.a[*]'»)" }
        X: { rule: "ADD_DATETIME(«15 unit|'FORTNIGHT'», 1, CURRENT_DATE)" }
        X: { rule: "Power <> «108 IS NOT NULL|NULL»" }
        X: { rule: "Power «103 10.0|/» 10" }
        X: { rule: "Power > «102 kW|Rated»" }
        X: { rule: «16 aggregate|INV.W» }
        X: { rule: SUM(INV.«9 Did you mean 'W'|w») }
        X: { rule: SUM(«9 INV.W|IMV.W») }
        X: { rule: SUM(«16 metric|INV.Mean») }
        X: { rule: «16 metric|SUM»(Power) }
        X: { rule: «16 metric|LP»(Power) }
        X: { type: int32, rule: «12 type: string|Name» }
        X: { type: string, rule: «13 Leave out 'type'|SPLIT_TO_STR_ARRAY(Name)» }
        X: { rule: NOT «118 never read|Reset» }
        X: { spel: "Power «8 '=='|=» 1" }
        X: { spel: "«16 new|new» Date()" }
        X: { spel: "«9 #this|#that»" }
        X: { spel: "Name.«10 toUpperCase|toUppercase»()" }
        X: { spel: "Name.«10 length()|length»" }
        X: { spel: "«10 round|Round»(Rated)" }
        X: { spel: "Name matches «15 regular|'('»" }
        X: { spel: "Cells[«118 0 to 1|2»]" }
        X: { spel: "has(«118 Power|'Powr'»)" }
        X: { spel: "offset(«15 literals|Power»).Power" }
        X: { spel: "latest(«17 inv/1|'imv/1'»).W" }
        X: { spel: "latest(«17 Matching|'inv/*'»).W" }
        X: { spel: "latest('inv/1').«9 Kid has no|Watts»" }
        X: { spel: "sum(latestMatching('inv/*').![«9 #root.Power|Power»])" }
        X: { spel: "«12 cannot hold|latest('inv/1')»" }
        X: { spel: "now().dayOfWeek == «12 .value|6»" }
        X: { spel: "Metric[«16 only in a metric|'Power'»]" }
        X: { spel: "«14 X -> X|X» + 1" }
        X: { spel: "(offset(1)?.X ?: 0) + Power" }
        X: { spel: "10 >= «107 no value|Power» * 2" }
        X: { spel: "«107 no value|Mode» != 1" }
        X: { spel: "'P' + «107 'null'|Power»" }
        X: { spel: "Power != null and Power < 10" }
        X: { spel: "Power < 10 and has('Power')" }
        X: { spel: "Power == null or Power < 10" }
        X: { spel: "Power != null or «107|Power» < 10" }
        X: { spel: "Power == null ? false : Power < 10" }
        X: { spel: "Power > 0 and Power < 10" }
        X: { spel: "(Power ?: 99) * 1.5 < Rating" }
        X: { spel: "hasOffset(1) and offset(1).Power < 5" }
        X: { formula: "«110 spreadsheets|-»Power^2" }
        X: { formula: "Power«110|^»2^3" }
        X: { formula: "Power «8 '^'|**» 2" }
        X: { formula: "«9 none|null»" }
        X: { formula: "«11 must follow|elif»(Power, 1, 2)" }
        X: { formula: "«118 never|gt»(Name, 1)" }
        X: { formula: "len(format(«11 needs 2 values|'%d %d'», 1))" }
        X: { formula: "len(f'a{«9 Power|Powr»}')" }
        X: { formula: "«12 field|localtime(now())»" }
        X: { formula: "pretrigger(«11 name of a point|Power + 1»)" }
        X: { formula: «16 only in a metric|INV.W» }
        """;

    private const string Metrics = """
        «5 needs a 'rule'|M»: { window: 1m }
        M: { window: «4 1s to 1w|2w», rule: AVG(Power) }
        M: { «5 needs a 'window'|windowOffset»: 1h, rule: AVG(Power) }
        M: { window: 1d, windowOffset: 2021-07-23T18:00-08, rule: AVG(Power) }
        M: { «3 key of points|map»: Power }
        M: { window: 1h, rule: «20 history|SPLY»(AVG(Power)) }
        M: { window: 1h, formula: sum(«20 same window|INV.Mean») }
        M: { window: 1m, formula: sum(INV.Mean) + avg(INV.W) * Rating }
        M: { rule: "SUM(«16 cannot mix|Power - AVG(Power)»)" }
        M: { rule: "SUM(«16 different rows|Power * INV.W»)" }
        M: { rule: AVG(«12 needs a number|Name») }
        M: { rule: AVG(«13 single values|Cells») }
        M: { formula: statetime(«16 children|INV.W») }
        M: { formula: "TimeWeightedAvg(Power, «15 locf|'cubic'»)" }
        M: { formula: «16 only in a point|pretrigger»(Power) }
        M: { spel: "Metric[«9 Power|'Api@@Powr'»]" }
        M: { spel: "Metric[«15 SPLM|'Api@@YOY@@Power'»]" }
        M: { spel: "«16 only in a point|latest»('inv/1').W" }
        M: { spel: "Metric['Power'] * Metric['Rated'] * Metric['Mode'] * «113 3|Metric»['Limit']" }
        """;

    public static TheoryData<string> PointLines => [.. $"{Keys}\n{Expressions}".Split('\n')];

    public static TheoryData<string> MetricLines => [.. Metrics.Split('\n')];

    [Theory]
    [MemberData(nameof(PointLines))]
    public void A_point_gets_exactly_its_marked_diagnostics(string line) => Marked.Check(("T.device.yaml", $"{Sound}  {line}\n"), ("Kid.device.yaml", Kid));

    [Theory]
    [MemberData(nameof(MetricLines))]
    public void A_metric_gets_exactly_its_marked_diagnostics(string line) => Marked.Check(("T.device.yaml", $"{Sound}metrics:\n  {line}\n"), ("Kid.device.yaml", Kid));
}
