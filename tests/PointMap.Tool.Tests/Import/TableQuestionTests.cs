using PointMap.Tool.Import.Table;

namespace PointMap.Tool.Tests.Import;

public sealed class TableQuestionTests : TableFixture
{
    private const string Open = "Name;Register;Type;Factor;Min;Max\nEnergy;40003;u32;10;0;5000\nTemp;40005;T7;1;;\n";

    [Fact]
    public async Task AllQuestionsComeAtOnceWithTheirOptionsAndMeanings()
    {
        var questions = await Questions(Open);

        Assert.Contains("6 questions", questions);
        Assert.Matches("--column \"Factor=divisor\" +a raw 215 is 21.5", questions);
        Assert.Matches("--addressing modicon +it is holding 2 on the wire", questions);
        Assert.Matches("--byte-order CDAB +low word first: 131073", questions);
        Assert.Contains("--table input", questions);
        Assert.Contains("--limits raw", questions);
        Assert.Contains("--type \"T7=int16\"", questions);
    }

    [Fact]
    public async Task OptionsSettleThemAndHeadTheTemplate()
    {
        await Import(Open, Split("--addressing modicon --byte-order CDAB --limits raw --column Factor=divisor --type T7=int16*0.1"));

        Assert.Equal(
            ["""{"Energy":500,"Temp":-0.5}""", """{"Energy":null,"Temp":21.5}"""],
            await Replay("\"holding\":{\"2\":[5000,0,-5]}", "\"holding\":{\"2\":[5001,0,215]}"));
        Assert.StartsWith(
            "# Imported with: pointmap import table - --addressing modicon --byte-order CDAB --limits raw "
            + "--column \"Factor=divisor\" --type \"T7=int16*0.1\"\n",
            Text("Device.device.yaml"));
    }

    [Theory]
    [InlineData("Gain", "10", "Gain=divisor")]
    [InlineData("Multiplier", "100", "Multiplier=divisor")]
    [InlineData("Scale", "x10", "Scale=divisor")]
    [InlineData("Scale", "-2", "Scale=exponent")]
    [InlineData("Scale (1/x)", "0.1", "Scale (1/x)=divisor")]
    [InlineData("Scale (10^n)", "1", "Scale (10^n)=exponent")]
    [InlineData("Decimals", "1", "Decimals=places")]
    [InlineData("Unit", "10mA", "Unit=scale")]
    [InlineData("Unit", "247", "Unit=unitId")]
    [InlineData("Offset", "40", "Offset=offset")]
    [InlineData("Length", "4", "Length=bytes")]
    [InlineData("Omrekening", "100", "Omrekening=divisor")]
    [InlineData("Teken", "signed", "Teken=signed")]
    [InlineData("Bewerking", "v*3", "Bewerking=ignore")]
    [InlineData("", "0.1", "#4=scale")]
    public async Task AColumnThatMayChangeValuesIsAskedAbout(string heading, string cell, string answer) =>
        Assert.Contains($"--column \"{answer}\"", await Questions($"Name,Address,Type,{heading}\nVolts,7,u16,{cell}\n", Placed));

    [Theory]
    [InlineData("Name,Address,Type\nA,7,INT\n", "--type \"INT=int16\"")]
    [InlineData("Name,Address,Unit\nA,7,V\n", "--type \"=uint16\"")]
    [InlineData("Name,Modbus Register,Point Address\nA,>f,7\n", "--column \"Modbus Register=type\"")]
    [InlineData("Name,ID,Type\nA,700,u16\n", "--column \"ID=address\"")]
    [InlineData("Name,Address,Type\nA,0010,u16\nB,001A,u16\n", "--column \"Address=hexAddress\"")]
    [InlineData("Name,Address,Type,Endian\nA,7,u32,little\n", "--byte-order DCBA")]
    public async Task WhatTheCellsLeaveOpenIsAskedAbout(string list, string option) =>
        Assert.Contains(option, await Questions(list, Placed));

    [Fact]
    public async Task ACompanyInATitleNamesNoTable() =>
        Assert.Contains("--table holding", await Questions("Acme Holding Ltd\nName,Address,Type\nA,0,u16\n"));

    [Theory]
    [InlineData("--column Nope=scale", "No column is headed 'Nope'")]
    [InlineData("--column Factor=rule", "'rule' is no key")]
    [InlineData("--type T7=int16*0", "a number other than 0")]
    [InlineData("--type T7", "takes a pair")]
    [InlineData("--limits some", "raw or scaled")]
    [InlineData("--sheet A", "is no workbook")]
    public async Task AWrongOptionIsAUsageError(string options, string message) =>
        (await TryImport(Open, Split(options))).Failed(2, message);

    [Fact]
    public void AnInterviewAsksAgainUntilItGetsAnAnswer()
    {
        var question = new Question("Which?", Choices.OrderOption, [new("ABCD", "high"), new("CDAB", "low")]);
        var choices = new Choices();
        using var output = new StringWriter();

        Assert.True(Interview.Ask(question, choices, new StringReader("\n7\n2\n"), output));
        Assert.Equal(["--byte-order CDAB"], choices.Given);
        Assert.Contains("not '7'", output.ToString());
        Assert.False(Interview.Ask(question, choices, new StringReader(""), output));
    }
}
