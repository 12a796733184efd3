using System.IO.Ports;
using System.Text;
using PointMap.Modbus.Links;

namespace PointMap.Modbus.Tests;

public sealed class AsciiTests
{
    [Fact]
    public void A_request_has_the_standards_characters()
    {
        using var line = new FakeLine(Framing.Ascii, Solo.Definition) { OnCall = _ => { } };

        line.Client.Unit(17).Read(RegisterTable.Holding, 107, new ushort[3]);

        Assert.Equal(":1103006B00037E\r\n", Encoding.ASCII.GetString(line.Calls[0].Frame));
    }

    [Theory]
    [InlineData(":01030200FA00\r\n", RequestStatus.Ok, 250)]
    [InlineData(":01030200fa00\r\n", RequestStatus.Ok, 250)]
    [InlineData("AT\r\n:0103:01030200FA00\r\n\0", RequestStatus.Ok, 250)]
    [InlineData(":0183027A\r\n", RequestStatus.ExceptionReply, 0)]
    [InlineData(":01030200FB00\r\n", RequestStatus.InvalidReply, 0)]
    [InlineData(":01030200FA0\r\n", RequestStatus.InvalidReply, 0)]
    [InlineData(":010302FA00\r\n", RequestStatus.InvalidReply, 0)]
    [InlineData(":01030200FA00", RequestStatus.InvalidReply, 0)]
    public void A_reply_is_found_by_its_marks_and_its_lrc(string reply, RequestStatus status, int value)
    {
        using var line = new FakeLine(Framing.Ascii, Solo.Definition);
        line.OnCall = _ => line.Deliver(Encoding.ASCII.GetBytes(reply));
        var values = new ushort[1];

        Assert.Equal(status, line.Unit.Read(RegisterTable.Holding, 0, values).Status);
        Assert.Equal(value, values[0]);
    }

    [Fact]
    public void The_longest_reply_is_read_behind_an_echo()
    {
        using var line = new FakeLine(Framing.Ascii, Solo.Definition) { Echoes = true };
        var words = Enumerable.Range(1000, 125).Select(word => (ushort)word).ToArray();
        line.OnCall = call => call.AnswerWords(words);
        var values = new ushort[125];

        Assert.True(line.Unit.Read(RegisterTable.Holding, 0, values).IsOk);
        Assert.Equal(words, values);
    }

    [Theory]
    [InlineData(true, false, 7)]
    [InlineData(false, true, 8)]
    public void The_port_gets_the_lines_and_data_bits_of_the_settings(bool dtr, bool rts, int dataBits)
    {
        using var port = new SerialPort();

        SerialLink.Configure(port, new SerialSettings("unused") { Ascii = true, Dtr = dtr, Rts = rts, DataBits = dataBits });

        Assert.Equal((dtr, rts, dataBits), (port.DtrEnable, port.RtsEnable, port.DataBits));
    }
}
