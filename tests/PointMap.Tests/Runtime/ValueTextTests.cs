namespace PointMap.Tests.Runtime;

public sealed class ValueTextTests
{
    private static readonly Project Typed = Project.Of("""
        points:
          On: { coil: 0, access: readWrite }
          Count: { holding: 0, type: int16, access: readWrite }
          Huge: { holding: 1, type: uint64, access: readWrite }
          Real: { holding: 5, type: float32, access: readWrite }
          Mode: { holding: 7, type: uint16, enum: { 0: Off, 1: Running }, access: readWrite }
          Alarms: { holding: 8, type: int16, flags: { 0: Hot, 1: Wet, 15: Top }, access: readWrite }
          Label: { holding: 9, type: string, words: 4, access: readWrite }
        """);

    [Theory]
    [InlineData("On", "TRUE", "true")]
    [InlineData("On", " y ", "true")]
    [InlineData("On", "0", "false")]
    [InlineData("On", "No", "false")]
    [InlineData("On", "2", null)]
    [InlineData("On", "maybe", null)]
    [InlineData("Count", "+12", "12")]
    [InlineData("Count", "1e3", "1000")]
    [InlineData("Count", "10_000", "10000")]
    [InlineData("Count", "-0x1F", "-31")]
    [InlineData("Count", "32768", null)]
    [InlineData("Count", "1,5", null)]
    [InlineData("Count", "_1", null)]
    [InlineData("Count", "0x", null)]
    [InlineData("Count", "yes", null)]
    [InlineData("Count", "", null)]
    [InlineData("Huge", "18446744073709551615", "18446744073709551615")]
    [InlineData("Huge", "9007199254740993.0", "9007199254740993")]
    [InlineData("Huge", "18446744073709551616", null)]
    [InlineData("Real", "-.5", "-0.5")]
    [InlineData("Real", "1e39", null)]
    [InlineData("Real", "NaN", null)]
    [InlineData("Mode", "running", "1")]
    [InlineData("Mode", "1", "1")]
    [InlineData("Mode", "Runing", null)]
    [InlineData("Alarms", "Hot | wet", "3")]
    [InlineData("Alarms", "Hot,0x10", "17")]
    [InlineData("Alarms", "Top|Hot", "-32767")]
    [InlineData("Alarms", "", "0")]
    [InlineData("Alarms", "Hot|Cold", null)]
    [InlineData("Label", " 007", " 007")]
    public void Parsing_and_writing_take_the_same_text(string name, string text, string? expected)
    {
        var device = Typed.Create();
        var point = device.Point(name);

        Assert.Equal(expected, PointValue.TryParse(point, text, out var value) ? value.ToString() : null);
        Assert.Equal(expected is not null, ModbusUnit.CheckWrite(device, point, text) is null);
    }

    [Theory]
    [InlineData("1m30s", 90_000)]
    [InlineData("1 min 30 s", 90_000)]
    [InlineData("1.5m", 90_000)]
    [InlineData(".5s", 500)]
    [InlineData("5.s", 5000)]
    [InlineData("0.5ms", 0.5)]
    [InlineData("1w1d", 691_200_000)]
    [InlineData("PT1M30S", 90_000)]
    [InlineData("00:01:30", 90_000)]
    [InlineData("01:30", 5_400_000)]
    [InlineData("1.00:00:00.250", 86_400_250)]
    public void A_length_of_time_has_many_spellings(string text, double milliseconds)
    {
        var info = Project.Of($"points:\n  A: {{ holding: 0, type: int16, every: \"{text}\" }}").Definition();

        Assert.Equal(TimeSpan.FromMilliseconds(milliseconds), info.ReadPlan[0].Every);
    }

    [Theory]
    [InlineData("90")]
    [InlineData("1m30")]
    [InlineData("s")]
    [InlineData("1.5.5s")]
    [InlineData("1M")]
    [InlineData("P1M")]
    [InlineData("24:00:00")]
    [InlineData("99999999999999999999999999999999w")]
    [InlineData("500000w500000w")]
    public void Other_text_is_no_length_of_time(string text)
    {
        var project = Project.Of($"points:\n  A: {{ holding: 0, type: int16, every: \"{text}\" }}");

        Assert.Contains("a length of time", Assert.Single(project.Result.Diagnostics).Message, StringComparison.Ordinal);
    }
}
