using System.Text.Json.Nodes;
using static PointMap.Tool.Tests.Import.SunSpecModels;

namespace PointMap.Tool.Tests.Import;

/// <summary>Devices whose repeating groups are not as long as their definitions say.</summary>
public sealed class SunSpecStrideTests() : ImportFixture("sunspec")
{
    private const string Cell = """
        {"name":"c","count":0,"points":[{"name":"A","type":"uint16"},{"name":"B","type":"uint16"},{"name":"C","type":"uint16"}]}
        """;

    private static readonly string Rack = Model(64020, """{"name":"N","type":"count"}""", Cell);
    private static readonly string Last = Model(64021, """{"name":"After","type":"uint16"}""");

    [Theory]
    [InlineData("4 11 12 21 22 31 32 41 42", "", "11 12 21 22 31 32 41 42", "each of the 4 has 2")]
    [InlineData("4 11 12 21 22 31 32 41 42", "c=4", "11 12 21 22 31 32 41 42", "each of the 4 has 2")]
    [InlineData("4 11 12 21 22 31 32 41 42", "c=2", "11 12 21 22", "each of the 4 has 2")]
    [InlineData("3 11 12 21 22 31 32", "c=3", "11 12 21 22 31 32", "each of the 3 has 2")]
    [InlineData("2 11 12 13 0 21 22 23 0", "", "11 12 13 21 22 23", "The rest of each is left out")]
    [InlineData("2 11 12 13 21 22 23", "c=6", "11 12 13 21 22 23", "The device has 2, and not 6")]
    [InlineData("3 11 12 21 22 31 32", "", "11 12", "may be 2 of 3 or 3 of 2, so only the first is kept")]
    [InlineData("3 11 12 13 0 21 22 23 0 31 32 33 0", "c=3", "11 12 13", "may be 4 of 3 or 3 of 4, so only the first is kept")]
    [InlineData("4 11 12 21 22 31 32 41 42 0", "c=4", "", "4 of them do not fill that evenly. The group is left out")]
    [InlineData("65535 11 12 21 22", "", "", "The group is left out. Give their number with --count c=N")]
    [InlineData("2", "", "", "The group is left out")]
    public async Task The_stride_comes_from_the_length_and_what_is_in_doubt_is_left_out(
        string body, string count, string cells, string warning)
    {
        var (found, notes) = await DiscoverAsync(Rack, 64020, body, count);

        Assert.Equal(cells, CellsIn(found));
        Assert.Contains(warning, notes);
    }

    [Theory]
    [InlineData("2 11 12 13 21 22 23", "", "11 12 13 21 22 23")]
    [InlineData("0 11 12 13 21 22 23", "", "11 12 13 21 22 23")]
    [InlineData("2 11 12 13 21 22 23 0", "", "11 12 13 21 22 23")]
    [InlineData("2 11 12 13 21 22 23 31 32 33", "", "11 12 13 21 22 23 31 32 33")]
    [InlineData("3 11 12 21 22 31 32", "c=1", "11 12")]
    [InlineData("3 11 12 13 21 22 23", "c=2", "11 12 13 21 22 23")]
    [InlineData("4 11 12 13 21 22 23 31 32 33 41 42 43", "c=2", "11 12 13 21 22 23")]
    public async Task Pads_spare_groups_and_a_smaller_count_shift_nothing(string body, string count, string cells) =>
        Assert.Equal(cells, CellsIn((await DiscoverAsync(Rack, 64020, body, count)).Values));

    [Fact]
    public async Task A_given_length_and_count_give_the_stride_without_a_device()
    {
        var notes = await Import(Rack + Last, "--length", "64020=5", "--count", "c=2");

        var values = await Replay(""" "holding":{"40002":[64020,5,2, 11,12, 21,22, 64021,1,7]} """);

        Assert.Equal("""{"N":2,"c1_A":11,"c1_B":12,"c2_A":21,"c2_B":22,"After":7,"LayoutMatches":true}""", values[0]);
        Assert.Contains("these points are left out: c1_C, c2_C.", notes);
    }

    [Theory]
    [InlineData("2 2 0 5 6 7 8")]
    [InlineData("2 2 0 0 9 5 6 0 9 7 8")]
    [InlineData("60000 60000 0 0 5")]
    public async Task Nested_groups_that_do_not_fill_the_length_are_left_out(string body)
    {
        var (found, notes) = await DiscoverAsync(Curves, 64004, body, count: "");

        Assert.Equal(["NPt", "NCrv", "V_SF", "After", "LayoutMatches"], found.Select(point => point.Key));
        Assert.Contains("registers for 'Crv'. The definition does not explain that number", notes);
    }

    [Fact]
    public async Task Fewer_nested_groups_than_the_device_has_can_be_asked_for()
    {
        var (found, _) = await DiscoverAsync(Curves, 64004, "1 2 0 0 5 0 6", "NCrv=1");

        Assert.Equal(5, (int)found["Crv1_Pt1_V"]!);
        Assert.False(found.ContainsKey("Crv2_Pt1_V"));
    }

    [Fact]
    public async Task A_group_after_one_of_doubtful_length_is_left_out_too()
    {
        var groups = Cell.Replace("\"count\":0", "\"count\":2") + """,{"name":"end","points":[{"name":"Z","type":"uint16"}]}""";

        var (found, notes) = await DiscoverAsync(Model(64022, """{"name":"K","type":"uint16"}""", groups), 64022, "1 11 12 21 22 9", "");

        Assert.Equal(["K", "After", "LayoutMatches"], found.Select(point => point.Key));
        Assert.Contains("'c', 'end'", notes);
    }

    /// <summary>The cells' values. Each must be where its digits say: 21 is the first point of the second cell.</summary>
    private static string CellsIn(JsonObject values)
    {
        var cells = values.Where(point => point.Key.StartsWith('c')).ToList();
        Assert.All(cells, cell => Assert.Equal($"c{(int)cell.Value! / 10}_{" ABC"[(int)cell.Value! % 10]}", cell.Key));
        return string.Join(' ', cells.Select(cell => cell.Value));
    }

    /// <summary>Imports from a device that has the model and one more, and reads it. The later model must come out right.</summary>
    private async Task<(JsonObject Values, string Notes)> DiscoverAsync(string definition, ushort id, string body, string count)
    {
        var registers = body.Split(' ').Select(ushort.Parse).ToArray();
        ushort[] chain = [id, (ushort)registers.Length, .. registers, 64021, 1, 7, 0xFFFF];
        using var server = SunSpecDevice.Serve(40000, chain, out var address, out _);
        string[] connection = ["--tcp", address, "--timeout", "60s"];

        var notes = await Import(definition + Last, count == "" ? connection : [.. connection, "--count", count]);
        var read = (await ToolRun.Of(["read", Templates, "--json", .. connection])).Succeeded();

        var values = JsonNode.Parse(read.Values[0])!.AsObject();
        Assert.Equal(7, (int)values["After"]!);
        Assert.True((bool)values["LayoutMatches"]!);
        return (values, notes);
    }
}
