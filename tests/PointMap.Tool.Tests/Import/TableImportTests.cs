namespace PointMap.Tool.Tests.Import;

public sealed class TableImportTests : TableFixture
{
    [Theory]
    [InlineData("Scale", "0,1", "", "21.5")]
    [InlineData("Scale Factor", "1/10", "", "21.5")]
    [InlineData("Division factor", "10", "", "21.5")]
    [InlineData("Unit", "0.1 V", "", "21.5")]
    [InlineData("Unit", "V/100", "", "2.15")]
    [InlineData("Unit", "10mA", "--column Unit=scale", "2150")]
    [InlineData("Unit", "0.1V", "--type u16=uint16*0.1", "21.5")]
    [InlineData("Formula", "x / 10 - 40", "", "-18.5")]
    [InlineData("SF", "-2", "--column SF=exponent", "2.15")]
    [InlineData("Decimals", "1", "--column Decimals=places", "21.5")]
    [InlineData("Mask", "0x00F0", "", "13")]
    [InlineData("Bit Number", "3", "", "false")]
    [InlineData("Values", "0=Off, 215=On", "", "\"On\"")]
    [InlineData("Default", "10", "", "215")]
    public async Task AColumnIsReadAsMeant(string heading, string cell, string options, string value) => Assert.Equal(
        $$"""{"A":{{value}}}""",
        await Read($"Name;Address;Type;{heading}\nA;7;u16;{cell}\n", $"{Placed} {options}", "\"holding\":{\"7\":[215]}"));

    [Theory]
    [InlineData("Name,Address,Hex address,Type\nA,30017,0x10,s16\n", "")]
    [InlineData("Name,Address,Type\nA,300017,s16\n", "")]
    [InlineData("Name,Address (1-based),FC,Type\nA,17,04,s16\n", "")]
    [InlineData("Meter X\n\nInput registers\nName,Address,Type\nA,17,s16\n", "--addressing one")]
    [InlineData("Name,Address,,Type\n,Dec,Hex,\nA,16,10,s16\n", "--addressing zero --table input")]
    [InlineData("Name,Address,Type\nA,0010,s16\n", "--addressing zero --table input --column Address=hexAddress")]
    [InlineData("Naam,Waar,Soort,Vorm\nA,16,Input Register,s16\n", "--addressing zero --column Waar=address")]
    [InlineData("A,16,s16\n", "--addressing zero --table input --column #2=address")]
    public async Task ThePlaceIsFound(string list, string options) =>
        Assert.Equal("""{"A":-2}""", await Read(list, options, "\"input\":{\"16\":[65534]}"));

    [Fact]
    public async Task RepeatedNamesTakeTheirTitleOrTheirAddress() => Assert.Equal(
        """{"L1_Volts":1,"L2_Volts_1":2,"L2_Volts_2":3}""",
        await Read("Name,Address,Type\nL1\nVolts,0,u16\nL2\nVolts,1,u16\nVolts,2,u16\n", Placed, "\"holding\":{\"0\":[1,2,3]}"));

    [Fact]
    public async Task SizesInBytesHalvesAndScaleFactorsAreRead() => Assert.Equal(
        """{"Id":"ABCD","Energy":65538,"W":12.3,"W_SF":-1}""",
        await Read(
            "Name,Address,Type,Size,SF\nId,0,string,4,\nEnergy low word,2,u16,2,\n"
                + "Energy high word,3,u16,2,\nW,4,s16,2,W_SF\nW_SF,5,s16,2,\n",
            Placed,
            "\"holding\":{\"0\":[16706,17220,2,1,123,-1]}"));

    [Fact]
    public async Task TheOrderOfWordsIsForNumbersThatGiveNone() => Assert.Equal(
        """{"Id":"ABCD","Own":65538,"Other":131073,"Bits":258}""",
        await Read(
            "Name,Address,Type\nId,0,string[2]\nOwn,2,uint32be\nOther,4,U_DWORD\nBits,6,bitfield16\n",
            $"{Placed} --byte-order CDAB",
            "\"holding\":{\"0\":[16706,17220,1,2,1,2,258]}"));

    [Fact]
    public async Task ReferencesToBitsNeedNoType() => Assert.Equal(
        """{"A":true,"B":false}""",
        await Read("Name,Address\nA,00001\nB,10002\n", "--addressing modicon", "\"coil\":{\"0\":[1]},\"discrete\":{\"1\":[0]}"));

    [Fact]
    public async Task EachUnitIdGetsATemplate()
    {
        await Import("Name,Slave ID,Address,Type\nA,1,0,u16\nB,200,0,s16\n", Split("--table input"));

        Assert.Contains("A: { input: 0", Text("DeviceUnit1.device.yaml"));
        Assert.DoesNotContain("A: {", Text("DeviceUnit200.device.yaml"));
        Assert.Contains("B: { input: 0", Text("DeviceUnit200.device.yaml"));
    }

    [Theory]
    [InlineData("B,1,u16,,,x < 0 ? 0 : x", "more than a factor")]
    [InlineData("B,1,u16,0,1,V,x", "more cells than the header")]
    [InlineData("B,1,u16,\"1,000\",,", "two ways")]
    [InlineData("B,1,u16,0,,", "The factor is 0")]
    [InlineData("B,1,u16,0.1,0.01V,", "not its factor")]
    [InlineData("B,1,u16,,-1000-1000,", "no clear factor")]
    [InlineData("B,1,string,,,", "length is not given")]
    [InlineData("B,70000,u16,,,", "not from 0 to 65535")]
    [InlineData("B,1-2,u16,,,", "Its size is not that of its type")]
    public async Task ARowThatCannotBeCarriedOverStaysAsAComment(string row, string reason)
    {
        var notes = await Import($"Name,Address,Type,Scale,Unit,Formula\nA,0,u16,,,\n{row}\n", Split($"{Placed} --column Scale=scale"));

        Assert.Matches($"warning: Row 3: Left out.*{reason}", notes);
        Assert.Contains("  # B: { row: 3, cells: \"B | ", Text("Device.device.yaml"));
        Assert.Equal(["""{"A":5}"""], await Replay("\"holding\":{\"0\":[5]}"));
    }

    [Fact]
    public async Task CellsStayText()
    {
        const string List = "Name,Address,Type,Unit,Description,rule\n"
            + "\"../A: { rule: x }\",0,u16,\"V }, scale: x\",\"one\n  B: { input: 1 }\",\nC,1,u16,,,\"A\n  D: {}\"\n";

        Assert.Equal("""{"A_rule_x":5}""", await Read(List, Placed, "\"holding\":{\"0\":[5]}"));
        Assert.Equal(["Device.device.yaml"], Directory.GetFiles(Templates).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData(20_000, 0, "Wrote")]
    [InlineData(20_001, 1, "more than the limit of 20000")]
    public async Task AListMayHaveAsManyRowsAsADeviceHasPoints(int count, int code, string message)
    {
        var rows = Enumerable.Range(0, count).Select(address => $"Same,{address},u16,0.1\n");
        (await TryImport($"Name,Address,Type,Scale\n{string.Concat(rows)}", Split(Placed))).Failed(code, message);
    }

    [Theory]
    [InlineData("", "holds no register list")]
    [InlineData("Name,Type\nA,u16\n", "No column holds addresses")]
    [InlineData("Name,Address,Type\n\"A,0,u16\n", "Nothing closes the quote")]
    public async Task WhatIsNoListIsRefused(string text, string message) => (await TryImport(text)).Failed(1, message);
}
