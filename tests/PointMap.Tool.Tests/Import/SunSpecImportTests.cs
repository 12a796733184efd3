using System.Text.Json;
using static PointMap.Tool.Tests.Import.SunSpecModels;

namespace PointMap.Tool.Tests.Import;

public sealed class SunSpecImportTests() : ImportFixture("sunspec")
{
    [Fact]
    public async Task A_chain_gives_scaled_values_names_and_no_value_for_what_is_not_implemented()
    {
        await Import(Identity + Meter);

        var values = await Replay(
            """ "holding":{"40002":[64001,4,16739,28005,7,0, 64002,8,2301,65535,1,2,2,2,1,5001]} """,
            """ "holding":{"40002":[64001,4,0,0,65535,0, 64002,8,32768,0,0,0,65535,65535,65535,65535]} """,
            """ "holding":{"40010":[5,32768,0,1,9,32768,1,0]} """);

        Assert.Equal("""{"Maker":"Acme","Unit":7,"W":230.1,"WH":6553800,"St":"ON","Evt":["HOT","FAN"],"Hz":50.01,"LayoutMatches":true}""", values[0]);
        Assert.Equal("""{"Maker":null,"Unit":null,"W":null,"WH":null,"St":null,"Evt":null,"Hz":null,"LayoutMatches":true}""", values[1]);
        Assert.Equal("""{"Maker":null,"Unit":null,"W":null,"WH":100,"St":9,"Evt":null,"Hz":0,"LayoutMatches":true}""", values[2]);
    }

    [Fact]
    public async Task Units_access_kinds_and_descriptions_are_carried_over()
    {
        await Import(Identity + Meter);

        var lines = Text("SunSpec.device.yaml").Split('\n');
        Assert.Contains("  Maker: { holding: 40004, type: string, words: 2, every: once }", lines);
        Assert.Contains("  Unit: { holding: 40006, type: uint16, invalid: 0xFFFF, access: readWrite }", lines);
        Assert.Contains("""  W: { holding: 40010, type: int16, scaleFactor: W_SF, invalid: 0x8000, unit: W, description: "Watts: Active power" }""", lines);
        Assert.Contains("  W_SF: { holding: 40011, type: int16, invalid: 0x8000, publish: false, nowarn: [PMAP112] } # static, "
            + "so it may be read apart from its values", lines);
        Assert.Contains("  WH: { holding: 40012, type: uint32, scale: 100, invalid: 0, unit: Wh, kind: accumulating }", lines);
    }

    [Theory]
    [InlineData("int32", "65535,65534", "-2", "32768,0")]
    [InlineData("int64", "65535,65535,65535,65534", "-2", "32768,0,0,0")]
    [InlineData("uint64", "0,0,0,0", "0", "65535,65535,65535,65535")]
    [InlineData("acc16", "65535", "65535", "0")]
    [InlineData("acc64", "0,0,1,0", "65536", "32769,0,0,0")]
    [InlineData("enum32", "0,3", "3", "65535,65535")]
    [InlineData("bitfield16", "16384", "16384", "32769")]
    [InlineData("bitfield64", "1,0,0,0", "281474976710656", "65535,65535,65535,65535")]
    [InlineData("float32", "17254,32768", "230.5", "32704,0")]
    [InlineData("float64", "16368,0,0,0", "1", "32760,0,0,0")]
    [InlineData("ipaddr", "32512,1", "2130706433", "0,0")]
    [InlineData("eui48", "9,0,1,2", "65538", "0,65535,65535,65535")]
    public async Task Each_type_has_its_own_width_and_sentinel(string type, string registers, string value, string sentinel)
    {
        await Import(Model(64010, $$"""{"name":"X","type":"{{type}}"},{"name":"Next","type":"raw16"}"""), "--base", "0");

        var values = await Replay($$""" "holding":{"4":[{{registers}},65535]} """, $$""" "holding":{"4":[{{sentinel}}]} """);

        Assert.Equal((value, "65535", "null"), (ValueOf("X", values[0]), ValueOf("Next", values[0]), ValueOf("X", values[1])));
    }

    [Fact]
    public async Task A_model_that_occurs_again_or_shares_a_name_gets_a_prefix_and_its_own_factors()
    {
        await Import(Inputs + Inputs + Model(64011, """{"name":"A_SF","type":"sunssf"},{"name":"B","type":"int16","sf":"A_SF"}"""), "--count", "input=1,2");

        var values = await Replay(""" "holding":{"40002":[64003,3,0,1,10, 64003,5,1,1,20,2,30, 64011,2,2,4]} """);

        Assert.Equal(
            """{"input1_ID":1,"input1_A":10,"M64003_2_input1_ID":1,"M64003_2_input1_A":200,"M64003_2_input2_ID":2,"M64003_2_input2_A":300,"M64011_B":400,"LayoutMatches":true}""",
            values[0]);
    }

    [Fact]
    public async Task Nested_groups_repeat_as_given_and_take_the_nearest_factor()
    {
        await Import(Curves, "--count", "NCrv=2", "--count", "64004.Pt=2");

        var values = await Replay(""" "holding":{"40002":[64004,9,2,2,5, 1,1,2, 2,3,4]} """);

        Assert.Equal("""{"NPt":2,"NCrv":2,"V_SF":5,"Crv1_Pt1_V":10,"Crv1_Pt2_V":20,"Crv2_Pt1_V":300,"Crv2_Pt2_V":400,"LayoutMatches":true}""", values[0]);
    }

    [Fact]
    public async Task A_given_length_moves_the_models_after_it_and_counts_a_group()
    {
        await Import(Identity + Inputs, "--length", "64001=3", "--length", "64003=5");

        Assert.Contains("  input2_A: { holding: 40013,", Text("SunSpec.device.yaml"));
    }

    [Fact]
    public async Task A_device_with_another_layout_shows_it()
    {
        await Import(Identity + Meter);

        var values = await Replay(""" "holding":{"40002":[64001,3,16739,28005,7, 64002,8,2301,65535,1,2,2,2,1,5001,65535]} """);

        Assert.Equal("false", ValueOf("LayoutMatches", values[0]));
    }

    [Fact]
    public async Task What_is_assumed_or_left_out_is_named()
    {
        var odd = Model(64012, """
            {"name":"Strange","type":"int128","size":8},
            {"name":"Unscaled","type":"int16","sf":"Gone_SF"},
            {"name":"Mode","type":"enum16","symbols":[{"name":"A","value":1},{"name":"B","value":1},{"name":"A","value":2}]},
            {"name":"Cut","type":"uint32"}
            """);

        var notes = await Import(Inputs + odd, "--length", "64012=11");

        Assert.All(["'input' is taken to occur once", "'Strange' is left out", "'Unscaled' is left out", "symbol 'B' is left out", "left out: Cut."], note => Assert.Contains(note, notes));
        Assert.Contains("  Mode: { holding: 40018, type: uint16, invalid: 0xFFFF, kind: status, enum: { 1: A, 2: A_2 } }", Text("SunSpec.device.yaml"));
    }

    [Fact]
    public async Task A_factor_far_from_its_values_gives_one_warning_and_a_static_one_none()
    {
        var table = Model(
            64014,
            """{"name":"V_SF","type":"sunssf","static":"S"},{"name":"A_SF","type":"sunssf"}""",
            """{"name":"row","count":0,"points":[{"name":"V","type":"uint16","sf":"V_SF"},{"name":"A","type":"uint16","sf":"A_SF"}]}""");

        var notes = (await TryImport(table, "--count", "row=150")).Succeeded().Error;
        var check = (await ToolRun.Of("check", Templates)).Succeeded();

        Assert.Contains("'A_SF'", Assert.Single(notes.Split('\n'), line => line.Contains("PMAP112", StringComparison.Ordinal)));
        Assert.Contains("'A_SF'", Assert.Single(check.Lines));
    }

    [Fact]
    public async Task Hostile_text_stays_text()
    {
        const string Name = "a\": { rule: 1 }\n  b\u2028\u0085\0\uFFFD\\ # *x &y !z";
        var text = JsonSerializer.Serialize(Name);
        var model = Model(64013, $$"""{"name":{{text}},"type":"enum16","units":{{text}},"desc":{{text}},"symbols":[{"name":{{text}},"value":1}]}""");

        await Import(model.Replace("\"made_up\"", text));

        Assert.Equal($$"""{{{text}}:{{text}},"LayoutMatches":true}""", (await Replay(""" "holding":{"40002":[64013,1,1]} """))[0]);
    }

    [Theory]
    [InlineData("--count inputs=2", ExitCode.Usage, "'--count inputs' names no repeating group")]
    [InlineData("--count input", ExitCode.Usage, "as in '--count module=2'")]
    [InlineData("--length 1=65", ExitCode.Usage, "'--length 1' names no model")]
    [InlineData("--base 70000", ExitCode.Usage, "from 0 to 65533")]
    [InlineData("--length 64003=4", ExitCode.Failure, "leaves 3 registers for 'input' groups of 2")]
    [InlineData("--count input=65535", ExitCode.Failure, "runs past the last Modbus address")]
    [InlineData("--count input=11000", ExitCode.Failure, "limit of 20")]
    public async Task Options_that_cannot_be_right_are_refused(string options, int code, string message)
    {
        (await TryImport(Inputs, options.Split(' '))).Failed(code, message);

        Assert.False(Directory.Exists(Templates));
    }
}
