using System.Text.Json;

namespace PointMap.Tool.Tests.Import;

public sealed class SolarNetworkImportTests() : ImportFixture("solarnetwork")
{
    [Fact]
    public async Task A_lone_expression_gets_a_point_for_each_property_that_it_reads()
    {
        var notes = await Import(Expression("voltage", "round(rms({voltage_a, voltage_b, props['voltage c']}), 1)"));

        var values = await Replay(""" "set":{"voltage_a":287.652,"voltage_b":287.652,"voltage c":287.318} """);

        Assert.Equal("""{"voltage_a":287.652,"voltage_b":287.652,"voltage c":287.318,"voltage":287.5}""", values[0]);
        Assert.Contains("No entry gives 'voltage_a'", notes);
    }

    [Theory]
    [InlineData("[$]")]
    [InlineData("$\n")]
    [InlineData("{\"success\":true,\"data\":$}")]
    [InlineData("{\"success\":true,\"data\":{\"totalResults\":1,\"results\":[$]}}")]
    public async Task The_apis_replies_are_unwrapped(string wrapper)
    {
        await Import(wrapper.Replace("$", Reference("watts", "Accumulating")));

        Assert.Contains("""  watts: { type: float64, kind: accumulating, description: "/site/1/watts" }""", Text("Mapping.device.yaml"));
    }

    [Fact]
    public async Task The_multiplier_applies_before_the_scale_to_references_and_expressions()
    {
        await Import(Reference("watts", "i", ""","multiplier":10,"scale":1""") + Expression("kw", "watts", ""","multiplier":"1E-3","scale":-1"""));

        Assert.Equal(["""{"watts":123.5,"kw":0.1235}"""], await Replay(""" "set":{"watts_raw":12.345} """));
    }

    [Fact]
    public async Task An_overwritten_property_is_read_in_index_order_and_kept_when_there_is_no_result()
    {
        await Import(
            Expression("late", "watts + 1", ",\"index\":3")
            + Expression("watts", "watts > 0 ? props['watts'] * 2 : null", ",\"index\":2,\"multiplier\":10")
            + Expression("early", "watts + 'watts'.length()", ",\"index\":1")
            + Reference("watts", "i", ",\"index\":9"));

        var values = await Replay(""" "set":{"watts_before":5} """, """ "set":{"watts_before":-5} """);

        Assert.Equal(["""{"early":10,"watts":100,"late":101}""", """{"early":0,"watts":-5,"late":-4}"""], values);
    }

    [Fact]
    public async Task A_property_is_found_under_each_of_its_spellings_and_by_its_type()
    {
        await Import(
            Reference("x", "s")
            + Reference("x", "i")
            + Expression("all", "x + #root.x + props['x'] + data.x + datum.i['x'] + datum.s['x'].length()")
            + Expression("x", "1000"));

        Assert.Equal(["""{"x_Status":"abc","all":53,"x":1000}"""], await Replay(""" "set":{"x_before":10,"x_Status":"abc"} """));
    }

    [Fact]
    public async Task A_result_is_converted_to_its_propertys_type()
    {
        await Import(Expression("code", "mode == 'on' ? 1 : 0", type: "S") + Expression("level", "mode == 'on' ? '1.5' : 'off'") + Expression("flag", "mode", type: "tag"));

        var values = await Replay(""" "set":{"mode":"on"} """, """ "set":{"mode":"no"} """);

        Assert.Equal(["""{"mode":"on","code":"1","level":1.5,"flag":"on"}""", """{"mode":"no","code":"0","level":null,"flag":"no"}"""], values);
    }

    [Fact]
    public async Task What_cannot_be_carried_over_is_named_and_the_rest_still_compiles()
    {
        var notes = await Import(
            """{"propertyType":"i","propertyName":"off","valueReference":"/a"}"""
            + Reference("meta", "m")
            + Reference("extra", "i", ",\"colour\":\"red\"")
            + Expression("java", "T(java.lang.Math).log(extra)")
            + Expression("user", "java * 2 + ahead")
            + Expression("ahead", "1"));

        Assert.All(["'off' is left out", "'meta' is left out", "left out: colour", "'java' is not computed", "'ahead', which has a higher index"], note => Assert.Contains(note, notes));
        Assert.Contains("""  # java: { type: float64, spel: "T(java.lang.Math).log(extra)" }""", Text("Mapping.device.yaml"));
        Assert.Equal(["""{"extra":null,"java":2,"user":5,"ahead":1}"""], await Replay(""" "set":{"java":2} """));
    }

    [Fact]
    public async Task An_expression_over_other_streams_is_kept_and_works_beside_their_templates()
    {
        var run = await TryImport(Expression("total", "sum(latestMatching('inv/*').![watts])"), "--name", "Site");
        await Import(Reference("watts", "i"), "--name", "Inverter", "--source", "inv/*");

        var values = await Replay(""" "source":"inv/1","set":{"watts":1} """, """ "source":"inv/2","set":{"watts":2} """, """ "device":"Site" """);

        Assert.Contains("'total': It compiles only with another template.", run.Succeeded().Error);
        Assert.Equal("""{"total":3}""", values[2]);
    }

    [Fact]
    public async Task Each_mapping_gets_its_own_template()
    {
        await Import(Reference("a", "i", ",\"datumStreamMappingId\":7") + Reference("b", "i", ",\"datumStreamMappingId\":8"));

        Assert.Equal(["Mapping7.device.yaml", "Mapping8.device.yaml"], Directory.GetFiles(Templates).Select(Path.GetFileName).Order());
    }

    private static string Reference(string name, string type, string more = "") =>
        $$"""{"enabled":true,"propertyType":"{{type}}","propertyName":"{{name}}","valueReference":"/site/1/{{name}}"{{more}}}""";

    private static string Expression(string name, string spel, string more = "", string type = "i") =>
        $$"""{"enabled":true,"propertyType":"{{type}}","propertyName":"{{name}}","valueType":"s","valueReference":{{JsonSerializer.Serialize(spel)}}{{more}}}""";
}
