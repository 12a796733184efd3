using System.Net.Sockets;
using NModbus;

namespace PointMap.Modbus.Tests;

public sealed class NModbusTests
{
    private readonly Master _master = new();
    private readonly Controls _device = new();

    public static TheoryData<string, RequestStatus> Errors => new()
    {
        { "timeout", RequestStatus.Timeout },
        { "socket timeout", RequestStatus.Timeout },
        { "reset", RequestStatus.ConnectionLost },
        { "disposed", RequestStatus.ConnectionLost },
        { "crc", RequestStatus.InvalidReply },
        { "unknown function", RequestStatus.InvalidReply },
    };

    [Fact]
    public async Task All_eight_functions_go_through_the_master()
    {
        var unit = new NModbusUnit(_master, id: 3);
        _master.Device.Set(Controls.Points.Measured, 0xABCD);
        _master.Device.Set(Controls.Points.Door, true);
        bool[] outputs = [true, false, true, true, false, false, false, false, false, true];

        unit.Write(_device.RatioControl, 0.29);
        unit.Write(_device.RelayControl, true);
        await unit.WriteAsync(_device.CdabControl, -70000);
        await unit.WriteAsync(_device.OutputsControl, outputs);

        Assert.True((await unit.PollAsync(_device)).IsOk);
        Assert.Equal((0.29, true, -70000, (ushort)0xABCD, true), (_device.Ratio, _device.Relay, _device.Cdab, _device.Measured, _device.Door));
        Assert.Equal(outputs, _device.Outputs.Select(output => output!.Value));
        Assert.Equal([1, 2, 3, 4, 5, 6, 15, 16], _master.Functions.Order());
    }

    [Fact]
    public void An_exception_reply_splits_the_request_and_makes_only_the_missing_point_bad()
    {
        _master.Device.AddHole(RegisterTable.Holding, 2);

        var poll = new NModbusUnit(_master, id: 3).Poll(_device);

        Assert.Equal((1, 2), (poll.Failed, poll.Failure.ExceptionCode));
        Assert.Equal((Quality.Bad, Quality.Good), (_device.GetQuality(Controls.Points.Limit), _device.GetQuality(Controls.Points.Signed)));
    }

    [Theory]
    [MemberData(nameof(Errors))]
    public void An_error_makes_points_bad_and_a_write_unknown(string error, RequestStatus status)
    {
        var unit = new NModbusUnit(_master, id: 3);
        unit.Poll(_device);
        _master.BeforeCall = () => throw error switch
        {
            "timeout" => new TimeoutException(),
            "socket timeout" => new IOException("", new SocketException((int)SocketError.TimedOut)),
            "reset" => new SocketException((int)SocketError.ConnectionReset),
            "disposed" => new ObjectDisposedException("master"),
            "crc" => new IOException(),
            _ => (Exception)new NotImplementedException(),
        };

        Assert.Equal((status, null), (unit.Poll(_device).Failure.Status, _device.Ratio));
        Assert.Equal(WriteOutcome.Unknown, unit.Write(_device.RatioControl, 1).Outcome);

        unit.Master = new Master();
        Assert.True(unit.Poll(_device).IsOk);
    }

    [Fact]
    public void The_masters_own_retries_are_off_during_a_call_only()
    {
        var during = (_master.Retries, _master.SlaveBusyUsesRetryCount);
        _master.BeforeCall = () => during = (_master.Retries, _master.SlaveBusyUsesRetryCount);

        new NModbusUnit(_master, id: 3).Write(_device.RatioControl, 1);

        Assert.Equal(((0, true), (3, false)), (during, (_master.Retries, _master.SlaveBusyUsesRetryCount)));
    }

    [Fact]
    public async Task Cancelling_does_not_wait_for_the_master()
    {
        using var cancellation = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        _master.BeforeCall = () =>
        {
            _ = cancellation.CancelAsync();
            release.Task.Wait(Loopback.Generous);
        };

        var result = await new NModbusUnit(_master, id: 3).WriteAsync(_device.RatioControl, 1, cancellation.Token);
        release.SetResult();

        Assert.Equal((WriteOutcome.Unknown, RequestStatus.Cancelled), (result.Outcome, result.Failure.Status));
    }

    private sealed class Master : IModbusMaster, IModbusTransport
    {
        public SimulatedDevice Device { get; } = new(Controls.Definition, TimeProvider.System, seed: 1);

        public HashSet<int> Functions { get; } = [];

        public Action? BeforeCall { get; set; }

        public IModbusTransport Transport => this;

        public int Retries { get; set; } = 3;

        public bool SlaveBusyUsesRetryCount { get; set; }

        public bool[] ReadCoils(byte unit, ushort address, ushort count) => [.. Read(1, unit, address, count).Select(bit => bit == 1)];

        public bool[] ReadInputs(byte unit, ushort address, ushort count) => [.. Read(2, unit, address, count).Select(bit => bit == 1)];

        public ushort[] ReadHoldingRegisters(byte unit, ushort address, ushort count) => Read(3, unit, address, count);

        public ushort[] ReadInputRegisters(byte unit, ushort address, ushort count) => Read(4, unit, address, count);

        public void WriteSingleCoil(byte unit, ushort address, bool value) => Write(5, unit, address, [Convert.ToUInt16(value)]);

        public void WriteSingleRegister(byte unit, ushort address, ushort value) => Write(6, unit, address, [value]);

        public void WriteMultipleCoils(byte unit, ushort address, bool[] values) => Write(15, unit, address, [.. values.Select(Convert.ToUInt16)]);

        public void WriteMultipleRegisters(byte unit, ushort address, ushort[] values) => Write(16, unit, address, values);

        private ushort[] Read(int function, byte unit, ushort address, ushort count)
        {
            Begin(function, unit);
            var request = new ModbusRequest((ModbusFunction)function, address, count);
            return Device.Execute(request, [], new byte[250]) is var code and not 0 ? throw new SlaveException(code) : Device.GetRaw(request.Table, address, count);
        }

        private void Write(int function, byte unit, ushort address, ushort[] values)
        {
            Begin(function, unit);
            Device.SetRaw(function is 5 or 15 ? RegisterTable.Coil : RegisterTable.Holding, address, values);
        }

        private void Begin(int function, byte unit)
        {
            Assert.Equal(3, unit);
            Functions.Add(function);
            BeforeCall?.Invoke();
        }
    }
}
