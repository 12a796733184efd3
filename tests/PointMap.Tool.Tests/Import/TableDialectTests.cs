namespace PointMap.Tool.Tests.Import;

public sealed class TableDialectTests : TableFixture
{
    private const string IoBroker = """
        _address|name|unit|type|len|factor|offset|formula|role|room|poll|isScale
        40001|Yield|Wh|uint32sw|2|0,1|0||value||true|false
        40003|Plain|||1|0|0||value||true|false
        40004|High||uint8le|1|1|0||value||true|false
        40005|Amps|A|int16be|1|5|7|x * Math.pow(10, sf['40006'] - 1)|value||true|false
        40006|Sf||int16be|1|1|0||value||true|true
        40007|Raw||rawhex|1|1|0||value||true|false
        """;

    [Fact]
    public async Task IoBrokersTableIsReadAsItsAdapterDoes() => Assert.Equal(
        """{"Yield":10000,"Plain":9,"High":18,"Amps":1.23,"Sf":-1,"Raw":"00FF"}""",
        await Read(IoBroker.Replace('|', '\t'), "--addressing modicon", "\"holding\":{\"0\":[34464,1,9,4660,123,-1,255]}"));

    [Fact]
    public async Task IoBrokersAliasesAreAskedAbout() => Assert.Contains("--addressing modicon", await Questions(IoBroker));

    [Fact]
    public async Task NibesFactorsDivideAndItsLimitsAreRaw()
    {
        await Import("""
            Title;Register type;Register;Division factor;Unit;Size of variable;Min value;Max value;Default value
            Outside;MODBUS_INPUT_REGISTER;1;10;°C;2;0;0;0
            Curve;MODBUS_HOLDING_REGISTER;2;10;;s8;-50;50;0
            """);

        Assert.Equal(
            ["""{"Outside":-2.5,"Curve":-5}""", """{"Outside":null,"Curve":null}"""],
            await Replay("\"input\":{\"1\":[-25]},\"holding\":{\"2\":[-50]}", "\"input\":{\"1\":[-32768]},\"holding\":{\"2\":[51]}"));
    }

    [Fact]
    public async Task VictronsFactorsDivideEvenBelowOne() => Assert.Equal(
        """{"pump_Power":50,"pump_Total":655.38,"pump_State":"On"}""",
        await Read(
            """
            com.victronenergy.pump,/Power,d,W,10,int16,0.1,R
            com.victronenergy.pump,/Total,d,kWh,11,uint32,100,R
            com.victronenergy.pump,/State,i,0=Off;1=On,13,uint16,1,W
            com.victronenergy.pump,RESERVED,d,,14,reserved[2],1,R
            """,
            "",
            "\"holding\":{\"10\":[5,1,2,1]}"));

    [Fact]
    public async Task TheGatewaysPairsFieldsAndNegationAreRead()
    {
        var map = Folder.Write("pump.input_registry_map.csv", """
            variable name,data type,register,documented name,values,unit
            ,,0,Energy H,,0.1kWh
            ,,1,Energy L,,0.1kWh
            ,2bit,x2.b4,Mode,"{""0"": ""Idle"", ""3"": ""Run""}",
            ,SHORT,3,Amps,,10mA
            """);

        (await ToolRun.Of("import", "table", map)).Failed(1, "--type \"SHORT=int16*-1\"");
        (await ToolRun.Of("import", "table", map, "--type", "SHORT=int16*-1", "-o", Templates)).Succeeded();
        Assert.Equal(["""{"Energy":6553.8,"Mode":"Run","Amps":-70}"""], await Replay("\"input\":{\"0\":[1,2,48,7]}"));
    }
}
