namespace PointMap.Tests.Runtime;

public sealed class TariffTests
{
    private const string Header = """["Month","Day","Weekday","Time","Cost","Peak Rate"]""";

    private static readonly Project Priced = Project.Of("""
        points:
          First: { spel: "resolveNodeTariffScheduleRate('/pm/rows')" }
          Peak: { spel: "resolveNodeTariffScheduleRate('/pm/rows', now(), 'Peak_Rate')" }
        """);

    [Theory]
    [InlineData("""["","","","0-24","3"]""", "3", "null")]
    [InlineData("""["*","*","Mon-Fri","*","1"],[" Nov-Dec, Jan-Mar ","","Sun","8-12","2"," 4.5 "]""", "2", "4.5")]
    [InlineData("""[3,1,7,10,0.25,1e1]""", "0.25", "10")]
    [InlineData("""[],[null,null,null,null,null,6]""", "6", "6")]
    public void A_schedule_may_be_a_list_of_rows(string rows, string first, string peak)
    {
        var device = Evaluated($"[{Header},{rows}]");

        Assert.Equal((first, peak), (device.Value("First"), device.Value("Peak")));
    }

    [Theory]
    [InlineData("""["","","","0-8"]""")]
    [InlineData("""["Smarch","","","","1"]""")]
    [InlineData("""[["Jan"],"","","","1"]""")]
    [InlineData("""[{},"","","","1"]""")]
    [InlineData("""["Jan","","","",true]""")]
    [InlineData("\"Jan,,,,1\"")]
    [InlineData("null")]
    public void One_faulty_row_spoils_the_schedule(string row) =>
        Assert.Equal("null", Evaluated($"""[{Header},{row},["","","","","2"]]""").Value("First"));

    private static Device Evaluated(string schedule)
    {
        var node = new Node { Info = new() { Metadata = $$"""{"pm":{"rows":{{schedule}} } }""" } };
        return node.Add(Priced.Create()).At();
    }
}
