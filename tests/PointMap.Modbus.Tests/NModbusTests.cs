using System.Net.Sockets;

namespace PointMap.Modbus.Tests;

public sealed class NModbusTests
{
    private readonly Controls _device = new();

    /// <summary>RTU or TCP, on a master that the adapter owns or shares.</summary>
    public static TheoryData<bool, bool> Setups => new() { { false, false }, { false, true }, { true, false }, { true, true } };

    [Theory]
    [MemberData(nameof(Setups))]
    public async Task All_eight_functions_go_through_the_master(bool isRtu, bool isOwned)
    {
        var wire = new NModbusWire(Controls.Definition, isRtu);
        using var unit = UnitOn(wire, isOwned);
        wire.Device.Set(Controls.Points.Measured, 0xABCD);
        wire.Device.Set(Controls.Points.Door, true);
        bool[] outputs = [true, false, true, true, false, false, false, false, false, true];

        Assert.True(unit.Write(_device.RatioControl, 0.29).IsDone);
        Assert.True(unit.Write(_device.RelayControl, true).IsDone);
        Assert.True((await unit.WriteAsync(_device.CdabControl, -70000)).IsDone);
        Assert.True((await unit.WriteAsync(_device.OutputsControl, outputs)).IsDone);

        Assert.True((await unit.PollAsync(_device)).IsOk);
        Assert.Equal((0.29, true, -70000), (_device.Ratio, _device.Relay, _device.Cdab));
        Assert.Equal(((ushort)0xABCD, true), (_device.Measured, _device.Door));
        Assert.Equal(outputs, _device.Outputs.Select(output => output!.Value));
        Assert.Equal([1, 2, 3, 4, 5, 6, 15, 16], wire.Sent.Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void An_exception_reply_spoils_nothing(bool isRtu, bool isOwned)
    {
        var wire = new NModbusWire(Controls.Definition, isRtu);
        using var unit = UnitOn(wire, isOwned);
        wire.Device.AddHole(RegisterTable.Holding, 2);

        var poll = unit.Poll(_device);

        Assert.Equal((1, 2), (poll.Failed, poll.Failure.ExceptionCode));
        Assert.Equal((Quality.Bad, Quality.Good), (_device.GetQuality(Controls.Points.Limit), _device.GetQuality(Controls.Points.Signed)));
        Assert.Equal(WriteOutcome.Refused, unit.Write(_device.LimitControl, 20).Outcome);
        Assert.Equal((false, 1), (unit.IsSpoilt, wire.Opened));
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void A_write_without_a_proper_reply_is_unknown_and_is_sent_once(bool isRtu, bool isOwned)
    {
        (WireFault Fault, RequestStatus Status)[] cases =
        [
            (new(Lateness: 1), RequestStatus.Timeout),
            (new(IsDamaged: true), RequestStatus.InvalidReply),
            (new(Closes: true), RequestStatus.ConnectionLost),
        ];
        foreach (var (fault, status) in cases)
        {
            var wire = new NModbusWire(Controls.Definition, isRtu);
            using var unit = UnitOn(wire, isOwned);
            wire.Faults.Enqueue(fault);

            var result = unit.Write(_device.RatioControl, 1);

            Assert.Equal((WriteOutcome.Unknown, status, true), (result.Outcome, result.Failure.Status, unit.IsSpoilt));
            Assert.Equal([6], wire.Sent);
        }
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void A_busy_device_is_asked_as_often_as_the_unit_says(bool isRtu, bool isOwned)
    {
        var wire = new NModbusWire(Controls.Definition, isRtu);
        using var unit = UnitOn(wire, isOwned);
        unit.BusyDelay = TimeSpan.Zero;
        for (var i = 0; i < 6; i++)
            wire.Faults.Enqueue(new(Exception: 6));

        Assert.Equal((6, 4), (unit.Write(_device.RatioControl, 1).Failure.ExceptionCode, wire.Sent.Count));
        Assert.Equal((true, 7), (unit.Write(_device.RatioControl, 1).IsDone, wire.Sent.Count));
    }

    [Fact]
    public void Left_to_itself_a_master_takes_a_late_reply_for_the_next()
    {
        var wire = BlocksOn(isRtu: true, probeFault: null);
        using var master = wire.Connect();
        wire.Faults.Enqueue(new(Lateness: 1));

        Assert.Equal([0, 1], master.ReadHoldingRegisters(3, 0, 2));
        Assert.Equal([0, 1], master.ReadHoldingRegisters(3, 10, 2));
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void A_late_reply_gives_no_wrong_value_and_polls_recover(bool isRtu, bool isOwned)
    {
        foreach (var probeFault in new WireFault?[] { null, new(Exception: 1), new(IsLost: true) })
        {
            for (var lateness = 1; lateness <= 8; lateness++)
            {
                var wire = BlocksOn(isRtu, probeFault);
                using var unit = UnitOn(wire, isOwned);
                var device = new Blocks();
                wire.Faults.Enqueue(new(lateness));

                var polls = Enumerable.Range(0, 12).Select(_ => PollAndCheck(unit, device, wire, isOwned)).ToList();

                Assert.Equal((false, true), (polls[0], polls[^1]));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void Random_faults_of_two_units_give_no_wrong_value(bool isRtu, bool isOwned)
    {
        var wire = BlocksOn(isRtu, probeFault: null);
        using var first = UnitOn(wire, isOwned);
        using var second = isOwned ? new NModbusUnit(wire.Connect, 4) : new NModbusUnit(first.Master, 4);
        WireFault[] faults = [new(Lateness: 1), new(Lateness: 3), new(IsLost: true), new(IsDamaged: true), new(Closes: true)];
        var random = new Random(1);
        wire.OnRequest = () => wire.Faults.Enqueue(random.Next(25) == 0 ? faults[random.Next(faults.Length)] : new());
        Blocks[] devices = [new(), new()];

        var good = 0;
        for (var poll = 0; poll < 2000; poll++)
        {
            var (unit, other) = poll % 2 == 0 ? (first, second) : (second, first);
            good += PollAndCheck(unit, devices[poll % 2], wire, isOwned) ? 1 : 0;
            if (!isOwned)
                other.Master = unit.Master;
        }

        Assert.InRange(good, 1000, 1900);
    }

    [Fact]
    public void A_spoilt_master_carries_nothing_for_any_unit_until_that_gets_a_new_one()
    {
        var wire = new NModbusWire(Controls.Definition, isRtu: false);
        using var master = wire.Connect();
        using NModbusUnit first = new(master, 3), second = new(master, 4);
        wire.Faults.Enqueue(new(Lateness: 1, Exception: 2));
        first.Poll(_device);
        second.Master = master;

        var write = second.Write(_device.RatioControl, 1);

        Assert.Equal((WriteOutcome.NotSent, RequestStatus.Unreachable), (write.Outcome, second.Poll(_device).Failure.Status));
        Assert.Contains("spoilt by an earlier request: no reply in time", write.Reason, StringComparison.Ordinal);
        Assert.Equal((1, 0), (wire.Sent.Count, wire.Disposed));
        second.Master = wire.Connect();
        Assert.Equal((true, true), (second.Write(_device.RatioControl, 1).IsDone, first.IsSpoilt));
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void A_late_refusal_is_not_taken_for_that_of_the_next_write(bool isRtu, bool isOwned)
    {
        foreach (var probeFault in new WireFault?[] { null, new(IsLost: true) })
        {
            for (var lateness = 1; lateness <= 4; lateness++)
            {
                var wire = new NModbusWire(Controls.Definition, isRtu) { ProbeFault = probeFault };
                using var unit = UnitOn(wire, isOwned);
                wire.Faults.Enqueue(new(lateness, Exception: 3));
                unit.Write(_device.RatioControl, 1);
                if (!isOwned)
                    unit.Master = wire.Connect();

                var outcome = unit.Write(_device.RatioControl, 2).Outcome;

                Assert.Equal(200, wire.Device.GetRaw(RegisterTable.Holding, 0)[0]);
                Assert.True(outcome == WriteOutcome.Done || (outcome == WriteOutcome.Unknown && isRtu && lateness > 1), $"{outcome}");
            }
        }
    }

    [Fact]
    public void A_late_refusal_of_the_applications_own_write_is_not_taken_either()
    {
        var wire = new NModbusWire(Controls.Definition, isRtu: false);
        using var master = wire.Connect();
        using var unit = new NModbusUnit(master, 3);
        master.Transport.Retries = 0;
        unit.Poll(_device);
        wire.Faults.Enqueue(new(Lateness: 1, Exception: 3));
        Assert.Throws<TimeoutException>(() => master.WriteSingleRegister(3, 0, 7));

        Assert.Equal(WriteOutcome.Unknown, unit.Write(_device.RatioControl, 2).Outcome);
    }

    [Fact]
    public void A_shared_masters_settings_are_never_touched()
    {
        var wire = new NModbusWire(Controls.Definition, isRtu: false);
        using var master = wire.Connect();
        using var unit = new NModbusUnit(master, 3);
        HashSet<(int, bool, int)> seen = [];
        var transport = master.Transport;
        wire.OnRequest = () => seen.Add((transport.Retries, transport.SlaveBusyUsesRetryCount, transport.ReadTimeout));

        unit.Poll(_device);
        unit.Write(_device.RatioControl, 1);
        wire.Faults.Enqueue(new(IsLost: true));

        Assert.Equal([100], master.ReadHoldingRegisters(3, 0, 1));
        Assert.Equal([(3, false, Timeout.Infinite)], seen);
    }

    [Fact]
    public void Units_of_one_function_share_a_master_which_the_last_disposes()
    {
        var wire = new NModbusWire(Controls.Definition, isRtu: false);
        NModbusUnit first = new(wire.Connect, 3), second = new(wire.Connect, 4);
        Assert.Equal(0, wire.Opened);
        wire.Faults.Enqueue(new(Closes: true));

        first.Write(_device.RatioControl, 1);
        Assert.True(second.Poll(_device).IsOk);

        Assert.Same(first.Master, second.Master);
        Assert.Equal((2, 1, 2000), (wire.Opened, wire.Disposed, first.Master.Transport.ReadTimeout));
        first.Dispose();
        first.Dispose();
        Assert.Equal((WriteOutcome.NotSent, 1), (first.Write(_device.RatioControl, 1).Outcome, wire.Disposed));
        second.Dispose();
        Assert.Equal(2, wire.Disposed);
    }

    [Fact]
    public void A_master_that_cannot_be_opened_is_tried_once_a_poll()
    {
        var wire = new NModbusWire(Controls.Definition, isRtu: false);
        var attempts = 0;
        var refusal = new SocketException((int)SocketError.ConnectionRefused);
        using var unit = new NModbusUnit(() => ++attempts > 2 ? wire.Connect() : throw refusal, 3);

        Assert.Equal(RequestStatus.Unreachable, unit.Poll(_device).Failure.Status);
        Assert.Equal(WriteOutcome.NotSent, unit.Write(_device.RatioControl, 1).Outcome);
        Assert.True(unit.Poll(_device).IsOk);
    }

    [Fact]
    public void A_disposed_master_or_a_reset_is_a_lost_connection()
    {
        var wire = new NModbusWire(Controls.Definition, isRtu: false);
        using NModbusUnit disposed = new(wire.Connect(), 3), reset = new(wire.Connect(), 3);
        disposed.Master.Dispose();
        wire.OnRequest = () => throw new IOException("", new SocketException((int)SocketError.ConnectionReset));

        Assert.Equal(RequestStatus.ConnectionLost, disposed.Poll(_device).Failure.Status);
        Assert.Equal(RequestStatus.ConnectionLost, reset.Poll(_device).Failure.Status);
    }

    [Fact]
    public async Task Cancelling_does_not_wait_for_the_master()
    {
        var wire = new NModbusWire(Controls.Definition, isRtu: false);
        using var unit = UnitOn(wire, isOwned: false);
        using var cancellation = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        wire.OnRequest = () =>
        {
            _ = cancellation.CancelAsync();
            release.Task.Wait(Loopback.Generous);
        };

        var result = await unit.WriteAsync(_device.RatioControl, 1, cancellation.Token);
        release.SetResult();

        Assert.Equal((WriteOutcome.Unknown, RequestStatus.Cancelled), (result.Outcome, result.Failure.Status));
    }

    private static NModbusUnit UnitOn(NModbusWire wire, bool isOwned) => isOwned ? new(wire.Connect, 3) : new(wire.Connect(), 3);

    private static NModbusWire BlocksOn(bool isRtu, WireFault? probeFault)
    {
        var wire = new NModbusWire(Blocks.Definition, isRtu) { ProbeFault = probeFault };
        for (ushort i = 0; i < 5; i++)
            wire.Device.SetRaw(RegisterTable.Holding, i * 10, 0, (ushort)(i + 1));
        return wire;
    }

    /// <summary>One round of an application's loop. False if the poll failed.</summary>
    private static bool PollAndCheck(NModbusUnit unit, Blocks device, NModbusWire wire, bool isOwned)
    {
        var poll = unit.Poll(device);
        uint?[] values = [device.A, device.B, device.C, device.D, device.E];
        Assert.All(values, (value, i) => Assert.True(value == i + 1 || (value is null && !poll.IsOk), $"Point {i + 1} reads {value}."));
        if (!isOwned && unit.IsSpoilt)
        {
            unit.Master.Dispose();
            unit.Master = wire.Connect();
        }

        return poll.IsOk;
    }
}
