using System.Reflection;
using PointMap.Compiler.Linking;

namespace PointMap.Tests.Emit;

public sealed class GeneratedApiTests
{
    [Fact]
    public void Every_member_that_a_class_inherits_has_a_reserved_name()
    {
        const BindingFlags All = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.FlattenHierarchy;
        var visible = typeof(Device).GetMethods(All).Where(method => method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly);

        Assert.All(visible.Select(method => method.IsSpecialName ? method.Name.Split('_', 2)[1] : method.Name), name => Assert.True(ReservedNames.IsReserved(name), name));
    }

    [Theory]
    [InlineData("voltage_a", "voltage_a")]
    [InlineData("class", "class")]
    [InlineData("2ndStage", "_2ndStage")]
    [InlineData("INV.AcPower", "INV_AcPower")]
    [InlineData("Temp °C", "Temp_C")]
    [InlineData("Time", "TimeValue")]
    [InlineData("T", "TValue")]
    [InlineData("get_A", "Get_A")]
    [InlineData("A.B", "A_B_2")]
    public void A_name_gives_a_property_that_never_takes_a_plainer_names_place(string name, string property)
    {
        var type = Project.Of($"points:\n  {Devices.Quoted(name)}: {{ type: int8 }}\n  A: {{ type: bool }}\n  A_B: {{ type: bool }}").Create().GetType();

        Assert.Equal(typeof(sbyte?), type.GetProperty(property, BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)?.PropertyType);
    }

    [Fact]
    public void No_name_of_a_point_device_code_or_namespace_breaks_the_generated_code()
    {
        string[] names = [.. "Gen Pm Code Values Value Text Frame Points Metrics Definition System PointMap Quality Device Good0 values frame given value var global @ _ value__ MEnum MControl SetA M A nint record".Split(' '), "*/ \"\\\n\u2028\u202e</summary>{0}$scratch"];
        var codes = string.Join(", ", names.Select((name, n) => $"{n}: {Devices.Quoted(name)}"));
        var points = names.Select((name, n) => $"  {Devices.Quoted(name)}: {{ {(name == "A" ? "type: int8, length: 2" : $"holding: {n}, type: int16, access: readWrite")}, enum: {{ {codes} }}, unit: {Devices.Quoted(name)} }}\n");
        var yaml = $"points:\n{string.Concat(points)}  X: {{ rule: {Devices.Quoted($"CONCAT('{names[^1]}', Value)")} }}\nmetrics:\n  Y: {{ window: 1m, rule: MAX(X) }}";
        var project = new Project([.. names.Take(14).Select(name => ($"{name}.device.yaml", $"namespace: class.System\n{(name == "Gen" ? yaml : "points: { Code: { type: bool } }")}")), ("a\"b.model.yaml", "description: " + Devices.Quoted(names[^1]))]);

        var device = project.Create("Gen").Load(4, 3).At();

        Assert.Equal(names[^1] + "3", device.GetValue(device.Point("X")).ToString());
        Assert.Equal(names, device.Values().Keys.Take(names.Length));
    }

    [Theory]
    [InlineData("Temp °C")]
    [InlineData("2ndStage")]
    [InlineData("Power (kW)")]
    public void A_map_takes_any_name_that_stands_alone(string name) =>
        Assert.Equal("3", Project.Of($"points:\n  X: {{ map: \"{name}\" }}\n  {name}: {{ type: int8 }}").Create().Set(name, 3).At().Value("X"));

    [Fact]
    public void Properties_have_their_points_types()
    {
        var project = new Project(("T.device.yaml", """
            attributes:
              Site: { default: north }
              Gains: { default: [1, 2.5] }
            points:
              Raw: { holding: 0, type: uint16 }
              Scaled: { holding: 0, type: uint16, scale: 0.1, nowarn: PMAP101 }
              Alarms: { holding: 1, type: int16, flags: { 0: Hot, 15: Off } }
              Cells: { holding: 2, type: uint8, length: 2, invalid: 0 }
              Level: { type: float32 }
              Ids: { type: uint64, length: 2 }
            """))
        {
            UserCode = """
                static class Program
                {
                    public static object Main()
                    {
                        var t = new Tests.T { Level = 0.5f };
                        t.SetIds(new[] { 1UL, ulong.MaxValue });
                        t.LoadRegisters(PointMap.RegisterTable.Holding, 0, new byte[] { 0, 25, 0x80, 1, 0, 0, 0, 7 });
                        (ushort? raw, double? scaled, Tests.T.AlarmsFlags? alarms, byte? cell) = (t.Raw, t.Scaled, t.Alarms, t.Cells[1]);
                        return System.FormattableString.Invariant($"{raw} {scaled} {alarms} {t.Cells[0] is null} {cell} {t.Level} {t.Ids[1]} {t.Site} {t.Gains[1]} {t.GetQuality(Tests.T.Points.Raw)}");
                    }
                }
                """,
        };

        Assert.Equal("25 2.5 Hot, Off True 7 0.5 18446744073709551615 north 2.5 Good", project.RunUserCode());
    }

    [Fact]
    public void A_string_property_makes_a_new_string_only_when_its_text_changed()
    {
        var device = Project.Of("points:\n  S: { holding: 0, type: string, words: 1 }").Create();
        object? Read(int word) => device.Load(0, word).GetType().GetProperty("S")!.GetValue(device);

        Assert.Same(Read(0x4142), Read(0x4142));
        Assert.Equal("AC", Read(0x4143));
    }

    [Fact]
    public void An_array_prints_its_elements()
    {
        var device = Project.Of("points:\n  A: { holding: 0, type: int16, length: 2, scale: 0.1, invalid: 0 }").Create().Load(0, 33, 0);

        Assert.Equal("[3.3, null]", device.GetType().GetProperty("A")!.GetValue(device)!.ToString());
    }

    [Fact]
    public void A_propertys_summary_says_how_its_value_comes_about() => Assert.Contains(
        "A, in V. At holding 3, as uint16, bits 4 to 7. It has scale 0.1, offset -2, max 1.5.",
        Project.Of("points:\n  A: { holding: 3, type: uint16, bits: 4..7, scale: 0.1, offset: -2, max: 1.5, unit: V }").Result.Sources.Single().Text,
        StringComparison.Ordinal);

    [Fact]
    public void An_expressions_code_maps_to_its_place_in_the_template()
    {
        var source = Project.Of("points:\n  A: { type: float64 }\n  B: { rule: A * 2 }").Result.Sources.Single().Text;
        var tree = Microsoft.CodeAnalysis.CSharp.CSharpSyntaxTree.ParseText(source);

        var mapped = tree.GetMappedLineSpan(new(source.IndexOf("if ((missing0", StringComparison.Ordinal), 2));

        Assert.Equal(("T.device.yaml", 2, 13), (mapped.Path, mapped.StartLinePosition.Line, mapped.StartLinePosition.Character));
    }
}
