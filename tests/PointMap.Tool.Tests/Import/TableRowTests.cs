namespace PointMap.Tool.Tests.Import;

public sealed class TableRowTests : TableFixture
{
    [Theory]
    [InlineData("Value list", "0=Idle; 1=Running")]
    [InlineData("Value list", "0 - Idle; 1 - Running")]
    [InlineData("Values", "0-Idle, but ready, 1-Running")]
    [InlineData("Unit", "0 – Idle | 1 – Running;")]
    public async Task CodesBecomeAnEnum(string heading, string cell) => Assert.Equal(
        """{"Mode":"Running"}""",
        await Read($"Name,Address,Type,{heading}\nMode,0,u16,\"{cell}\"\n", Placed, "\"holding\":{\"0\":[1]}"));

    [Theory]
    [InlineData("0 - 100")]
    [InlineData("1 - max")]
    [InlineData("0 - 0 V; 1 - 10 V")]
    [InlineData("0 - off; 1 - low; 2 - 9 faster")]
    public async Task RangesAreNoCodes(string cell) => Assert.Equal(
        """{"Level":1}""",
        await Read($"Name,Address,Type,Values\nLevel,0,u16,\"{cell}\"\n", Placed, "\"holding\":{\"0\":[1]}"));

    [Theory]
    [InlineData("10", "a raw 215 is 21.5")]
    [InlineData("2", "a raw 215 is 107.5")]
    public async Task AColumnOfMostlyOnesMayHoldFactors(string factor, string meaning)
    {
        var questions = await Questions($"Name,Address,Type,Kerroin\nA,0,u16,1\nB,1,u16,1\nC,2,u16,1\nD,3,u16,{factor}\n", Placed);

        Assert.Matches($"--column \"Kerroin=divisor\" +{meaning}", questions);
        Assert.Contains("Kerroin=scale", questions);
    }

    [Theory]
    [InlineData("u32", "scale", "0.001", "Wh", true)]
    [InlineData("s32", "divisor", "1000", "varh", true)]
    [InlineData("u32", "scale", "0.001", "kWh", false)]
    [InlineData("u32", "scale", "0.1", "Wh", false)]
    [InlineData("u64", "scale", "0.001", "Wh", false)]
    public async Task AnEnergyInThousandthsGetsAWarning(string type, string key, string factor, string unit, bool warns)
    {
        var list = $"Name;Address;Type;Step;Unit\nHeat;7;{type};{factor};{unit}\n";

        var notes = (await TryImport(list, Split($"{Placed} --byte-order ABCD --column Step={key}"))).Succeeded().Error;

        Assert.Equal(warns, notes.Contains($"If the scale is to give k{unit}, change the unit", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("u16", "0", "-400", "900", "raw", "need a signed type")]
    [InlineData("u16", "0", "-40", "90", "scaled", "need a signed type")]
    [InlineData("s16", "0", "0", "65535", "raw", "need an unsigned type")]
    [InlineData("s16", "0", "0", "5000", "scaled", "need an unsigned type")]
    [InlineData("u16", "-40", "-40", "90", "scaled", null)]
    [InlineData("s16", "0", "-32768", "32767", "raw", null)]
    public async Task LimitsAgainstTheSignGetAWarning(string type, string offset, string min, string max, string limits, string? text)
    {
        var list = $"Name;Address;Type;Scale;Offset;Min;Max\nAir;7;{type};0.1;{offset};{min};{max}\n";

        var notes = (await TryImport(list, Split($"{Placed} --column Offset=offset --limits {limits}"))).Succeeded().Error;

        if (text is null)
            Assert.DoesNotContain("signed", notes);
        else
            Assert.Contains($"Row 2: Its limits {text}", notes);
    }

    [Fact]
    public async Task ARowThatACommaShiftedWithinTheHeadersWidthIsLeftOut()
    {
        const string List = "Name,Address,Type,Description,Min,Max,Default,Notes\n"
            + "Door,0,u16,Door open,0,1,,\nHalt,1,u16,Halted by key, or by timer,0,1,\nFan,2,u16,Fan speed,see manual,9,,\n";

        var notes = await Import(List, Split(Placed));

        Assert.Contains("Row 3: Left out. It has words where a number belongs", notes);
        Assert.Equal(["""{"Door":1,"Fan":4}"""], await Replay("\"holding\":{\"0\":[1,1,4]}"));
    }

    [Fact]
    public async Task NamesComeFromAColumnThatNearlyEveryRowFills()
    {
        const string List = "Address,Type,Wording,Tail\n0,u16,Heat,\n1,u16,Heat,day\n2,u16,Cold,week\n3,u16,Cold,year\n";

        await Import(List, Split(Placed));

        Assert.Contains("Cold_3: { holding: 3,", Text("Device.device.yaml"));
    }

    [Fact]
    public async Task NamesThatDifferWinOverAFullColumnOfCategories()
    {
        const string List = "Address,Type,Part,Wording\n0,u16,Fan,\n1,u16,Fan,Rpm\n2,u16,Fan,Amps\n3,u16,Pump,Flow\n4,u16,Pump,Head\n";

        await Import(List, Split(Placed));

        Assert.Contains("  Head: { holding: 4,", Text("Device.device.yaml"));
    }

    [Fact]
    public async Task AWarningListsItsRowsInOrder() => Assert.Contains(
        "Rows 2, 4: It and the next row",
        await Import("Name,Address,Type\nA high,0,u16\nA low,1,u16\nB high,2,u16\nB low,3,u16\n", Split(Placed)));

    [Fact]
    public async Task AWarningNamesItsPointOnce() => Assert.Contains(
        "warning: 'B' overlaps 'A'",
        (await TryImport("Name,Address,Type\nA,0,u16\nB,0,s16\n", Split(Placed))).Succeeded().Error);
}
