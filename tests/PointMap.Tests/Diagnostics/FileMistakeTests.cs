namespace PointMap.Tests.Diagnostics;

public sealed class FileMistakeTests
{
    private const string Start = "points:\n  A: { type: float64 }\n";

    public static TheoryData<string> Scalars =>
    [
        "  B: { rule: «9|Nope» + C }\n«3|C»: { rule: A }",
        "  B:\n    rule: >\n      A «127 joins|--» once\n      + A -- twice\n",
        "  B:\n    rule: |\n      A -- once\n      + «9|Nope» -- twice\n",
        "  B:\n    rule: A +\n      A * «9|Nope»",
        "  B:\n    rule: 'LENGTH(''it''''s'') + «9|Nope»'",
        "  B:\n    rule: \"\\\"A\\\"\\t+ LENGTH('\\u00e9\\U0001F600\\x41') \\\n      + \n\n      \\t«9|Nope»\"",
        "  B:\n    rule: >- # A remark\n      A +\n\n        A + «9|Nope»\n",
        "  B:\n    rule: |+\n      A -- 😀\n      + «9|Nope»\n\n",
        "  B: { rule: &sum !!str A + «9|Nope» }\n  C: { rule: *sum }",
        "  B: &base { rule: A, «3|unt»: W }\n  C: { <<: *base, scale: 2 }",
    ];

    public static TheoryData<string> Traps =>
    [
        "  B:\n    spel: «1 spel: '#{A * 2}'|#»{A * 2}",
        "  B: { spel: «1 spel: '#{A * 2}'|#»{A * 2} }",
        "  B:\n    spel: «1 comment|A» + #A",
        "  B:\n    spel: A #Remark",
        "  B:\n    spel: «1 comment|A» + #jsonPath('1', '$')",
        "  B:\n    rule: «1 rule: '\"A\" * 100'|\"»A\" * 100",
        "  B: { rule: «1 rule: '\"A\" * 100'|\"»A\" * 100, unit: W }",
        "  B: { map: «1 map: 'sum(A, A, A)'|sum»(A, A, A), unit: W }",
        "  B:\n    spel: «1 ': '|A» > 1 ? 2 : 3",
        "  B: { spel: «1 quotes|A» > 1 ? 2 : 3 }",
        "  B: { spel: «1 '['|props»['A'] }",
        "  B:\n    spel: «1 tag|!»has('A')",
        "  B:\n    formula: «1 tag|!»A and 1",
        "  B:\n    spel: «1 quotes|{»1, 2}",
        "  B:\n    spel: «1 quotes|{»1, 2}.size()",
        "  B: { spel: «1 backslash|\"»'1' matches '\\d'\" }",
        "  B: { type: float64«1 not closed|»",
        "  B: { holding: 0 «1 comma|type»: uint16 }",
        "  B: { rule: «1 quote is not closed|\"»A + 1 }",
        "  B: { holding: 0; «1 comma|type»: uint16 }",
        "  B: { type: float64, unit: V «1 comma|max»: 5 }",
        "  B: { type: float64 }«1 no comma|,»",
        "  B: { type: float64 }«1 closes nothing|}»",
        "  B: «1 inside braces|type»: float64",
    ];

    [Theory]
    [MemberData(nameof(Scalars))]
    public void A_column_is_exact_in_every_style_of_scalar_and_line_end(string points)
    {
        foreach (var lineEnd in new[] { "\n", "\r\n", "\r" })
            Marked.Check(("T.device.yaml", (Start + points).Replace("\n", lineEnd, StringComparison.Ordinal)));
    }

    [Theory]
    [MemberData(nameof(Traps))]
    public void A_yaml_trap_shows_its_cure_and_hides_no_other_mistake(string points) =>
        Marked.Check(("T.device.yaml", $"{Start}{points}\n  C: {{ rule: B + «9|Nope» }}\n"));

    [Theory]
    [InlineData("«1 empty|»")]
    [InlineData("«1 set of keys|-» a")]
    [InlineData(Start + "   «1 by 3 spaces, but line 2 by 2|B»: { type: float64 }\n  C: { rule: B }")]
    [InlineData(Start + " «1 by 1 space, but line 2 by 2|B»: { type: float64 }\n  C: { rule: B }")]
    [InlineData("points:\n  A:\n    holding: 0\n     «1 line 3 by 4|type»: int16\n  B:\n    holding: 1\n   «1 line 6 by 4|type»: int16")]
    [InlineData(Start + "  «1 colon must follow 'B'|B» { type: float64 }\n  C«1 space after the colon|:»{ type: float64 }\n  D: { rule: B + C }")]
    [InlineData("points:\n  A:\n    unit:«1 no-break space|\u00A0»V\n    type: float64")]
    [InlineData("«1 colon must follow 'points'|points»\n  A: { type: float64 }")]
    [InlineData("points:\n  «4 without '-'|-» A: { type: float64 }")]
    [InlineData("points:\n«1 tab|\t»A: { type: float64 }\n\tB: { rule: «9|Nope» }")]
    [InlineData("«3 points|pionts»:\n  A: { type: float64 }\nmetrics:\n  M: { rule: AVG(A) }")]
    [InlineData("points:\n«3 indent it|Volts»: { holding: 0, type: int16 }")]
    [InlineData("«3 under 'modbus'|byteOrder»: CDAB")]
    [InlineData("«124 T.points.csv|modbus»: { byteOrder: CDAB }")]
    [InlineData("attributes:\n  A:\n    default: «4 decimal point|0,5»")]
    [InlineData("points:\n  E: { type: float64, unit: kWh }\n  F: { type: float64, unit: kWh, aggregate: avg }\nmetrics:\n  M: { rule: «122 accumulating|E» + F + MAX(E) }")]
    [InlineData(Start + "metrics:\n  M: { spel: avg(«13 'rule' or 'formula'|A») }")]
    [InlineData("«3 *.model.yaml|model»: T\npoints:")]
    [InlineData("points:\n---\n«1 one template|p»oints:")]
    [InlineData("namespace: «4 namespace|Acme..Solar»")]
    [InlineData("timeZone: «4 Europe/Berlin|Europe/Berln»")]
    [InlineData("implements: «17 no model|Nope»\npoints:\n  A: { rule: Inherited }")]
    [InlineData("children: { K: «17 no device|Nope» }\npoints:\n  A: { rule: SUM(K.w) }")]
    [InlineData("modbus: { «3 maxGap|maxgap»: 1, maxRegisters: «4 1 to 125|200» }")]
    [InlineData("modbus: { addressing: modicon }\npoints:\n  A: { holding: «7 40001|30001», type: int16 }")]
    [InlineData("modbus: { avoid: { holding: [3..5] } }\npoints:\n  A: { holding: «7 avoid|2», type: int32 }")]
    [InlineData("modbus: { coilsFrom: 0, maxBits: 8 }\npoints:\n  A: { coil: «7 maxBits|8» }")]
    [InlineData("modbus: { maxRegisters: 1 }\npoints:\n  A: { holding: 0, type: «5 never split|int32» }")]
    [InlineData("nowarn: [PMAP101, PMAP114]\npoints:\n  A: { holding: 0 }\n  B: { holding: 0 }")]
    [InlineData("attributes:\n  A: { type: uint8, default: «4 range|256» }\n  B: { type: bool, default: «13 array|[»true] }\n  «5 'type'|C»: {}")]
    [InlineData("points:\n  A: { rule: «14 A -> B -> C -> A|B» }\n  B: { rule: C }\n  C: { rule: A }\n  D: { rule: C }")]
    public void A_file_gets_exactly_its_marked_diagnostics(string yaml) => Marked.Check(("T.device.yaml", yaml)).AssertCompilesCleanly();

    [Fact]
    public void Two_templates_of_one_name_are_refused_unless_their_namespaces_differ() => Marked.Check(
        ("a/T.device.yaml", Start), ("b/U.device.yaml", "device: «6 a/T.device.yaml|T»\n" + Start), ("c/T.device.yaml", "namespace: Other\n" + Start)).AssertCompilesCleanly();

    [Fact]
    public void A_template_with_errors_keeps_its_typed_members() => new Project(("T.device.yaml", "points:\n  A: { holding: 0, type: int16, scael: 1 }\n  B:\n    rule: \"A\" * 2\n  C: { rule: Nope }"))
    {
        UserCode = "class User { short? A(Tests.T t) => t.A; object B(Tests.T t) => (t.B, t.C, Tests.T.Points.C, Tests.T.Definition); }",
    }.AssertCompilesCleanly();

    [Fact]
    public void A_hidden_point_that_only_another_template_uses_is_not_unused() => Marked.Check(
        ("Kid.device.yaml", "points:\n  w: { type: int16, publish: false }\n  «105|v»: { type: int16, publish: false }"),
        ("T.device.yaml", "children: { K: Kid }\npoints:\n  A: { rule: SUM(\"K.w\") }"));
}
