namespace PointMap.Modbus.Tests;

[Collection(nameof(Alone))]
public sealed class EnduranceTests
{
    public enum Mode
    {
        Plain,
        Retries,
        Lenient,

        /// <summary>Lenient, with a device whose transaction id is always 0.</summary>
        FixedId,

        /// <summary>Lenient, with a converter that gives a late reply the latest transaction id.</summary>
        Converter,
    }

    [Theory]
    [InlineData(Framing.Tcp, Probes.Echoed, Mode.Plain)]
    [InlineData(Framing.Tcp, Probes.Echoed, Mode.Retries)]
    [InlineData(Framing.Tcp, Probes.Echoed, Mode.Lenient)]
    [InlineData(Framing.Tcp, Probes.Refused, Mode.FixedId)]
    [InlineData(Framing.Tcp, Probes.Echoed, Mode.Converter)]
    [InlineData(Framing.Udp, Probes.Echoed, Mode.Plain)]
    [InlineData(Framing.Udp, Probes.Refused, Mode.Lenient)]
    [InlineData(Framing.Udp, Probes.Echoed, Mode.FixedId)]
    [InlineData(Framing.Rtu, Probes.Echoed, Mode.Plain)]
    [InlineData(Framing.Rtu, Probes.Refused, Mode.Plain)]
    [InlineData(Framing.Rtu, Probes.Echoed, Mode.Retries)]
    [InlineData(Framing.Ascii, Probes.Refused, Mode.Plain)]
    public void A_hundred_thousand_polls_with_random_faults_give_no_wrong_or_stale_value(Framing framing, Probes probes, Mode mode)
    {
        var (random, device, poll, good, warmMemory) = (new Random(5), new Blocks(), 0, 0, 0L);
        var options = new ModbusClientOptions { Lenient = mode >= Mode.Lenient, Retries = mode == Mode.Retries ? 1 : 0 };
        using var line = new FakeLine(framing, Blocks.Definition, options)
        {
            Probes = probes,
            Echoes = probes == Probes.Refused && framing is Framing.Rtu or Framing.Ascii,
            ReplyId = id => mode == Mode.FixedId ? 0 : id,
            IsConverter = mode == Mode.Converter,
        };

        // Each reply names its address and the poll that asked for it.
        line.OnCall = call => Misbehave(line, call, [3, 4, (byte)call.Request.Address, (byte)(poll >> 16), (byte)(poll >> 8), (byte)poll], random);
        line.OnProbe = call => Misbehave(line, call, call.Reply(), random);
        for (; poll < 100_000; poll++)
        {
            line.RefusesConnections = random.Next(10) == 0;
            var start = line.Now;
            line.Unit.Poll(device);
            uint?[] values = [device.A, device.B, device.C, device.D, device.E];
            for (var i = 0; i < values.Length; i++)
            {
                if (values[i] is { } value && value != ((i * 10) << 24) + poll)
                    Assert.Fail($"Poll {poll} gave block {i} the reply to address {value >> 24} in poll {value & 0xFFFFFF}.");
                good += values[i] is null ? 0 : 1;
            }

            Assert.InRange(line.Now - start, TimeSpan.Zero, FakeLine.Timeout * 40);
            line.Calls.Clear();
            line.ConnectionAttempts.Clear();
            line.Advance(TimeSpan.FromMilliseconds(random.Next(300)));
            warmMemory = poll == 1000 ? GC.GetTotalMemory(forceFullCollection: true) : warmMemory;
        }

        Assert.InRange(good, 375_000, 499_000);
        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - warmMemory, long.MinValue, 1_000_000);
    }

    [Theory]
    [InlineData(Framing.Tcp, false, true, 0, 50)]
    [InlineData(Framing.Tcp, false, false, 0, 50)]
    [InlineData(Framing.Tcp, false, false, 1, 3)]
    [InlineData(Framing.Tcp, true, true, 0, 50)]
    [InlineData(Framing.Tcp, true, false, 0, 50)]
    [InlineData(Framing.Udp, false, true, 0, 50)]
    [InlineData(Framing.Udp, true, false, 0, 50)]
    [InlineData(Framing.Rtu, false, false, 0, 50)]
    [InlineData(Framing.Ascii, false, true, 0, 50)]
    [InlineData(Framing.Ascii, false, false, 0, 50)]
    public async Task A_warm_poll_allocates_nothing(Framing framing, bool lenient, bool blocking, int gapMilliseconds, int polls)
    {
        var options = new ModbusClientOptions { Lenient = lenient, Retries = 1, RequestGap = TimeSpan.FromMilliseconds(gapMilliseconds) };
        using var loop = new Loopback(Plant.Definition, framing, options);
        using var cancellation = new CancellationTokenSource();
        loop.Device.IsMoving = false;
        var (unit, device, least) = (loop.Unit, new Plant(), long.MaxValue);

        // An async poll moves between threads, so the whole process is counted. The test host's own work spoils some rounds.
        await Task.Run(async () =>
        {
            for (var round = 0; round < 200 && least > 0; round++)
            {
                var (before, succeeded) = (GC.GetTotalAllocatedBytes(precise: true), 0);
                for (var poll = 0; poll < polls; poll++)
                    succeeded += (blocking ? unit.Poll(device, cancellation.Token) : await unit.PollAsync(device, cancellation.Token)).IsOk ? 1 : 0;
                least = Math.Min(least, GC.GetTotalAllocatedBytes(precise: true) - before);
                Assert.Equal(polls, succeeded);
            }
        });

        Assert.Equal(0, least);
    }

    [Fact]
    public async Task Async_polls_that_one_thread_starts_on_many_buses_allocate_nothing()
    {
        var loops = Enumerable.Range(0, 8).Select(_ => new Loopback(Solo.Definition)).ToList();
        loops.ForEach(loop => loop.Device.IsMoving = false);
        var (devices, polls, least) = (loops.ConvertAll(_ => new Solo()), new ValueTask<PollResult>[loops.Count], long.MaxValue);

        for (var round = 0; round < 200 && least > 0; round++)
        {
            var (before, succeeded) = (GC.GetTotalAllocatedBytes(precise: true), 0);
            for (var turn = 0; turn < 10; turn++)
            {
#pragma warning disable CA2012 // Each is awaited once, below.
                for (var i = 0; i < polls.Length; i++)
                    polls[i] = loops[i].Unit.PollAsync(devices[i]);
#pragma warning restore CA2012
                foreach (var poll in polls)
                {
                    while (!poll.IsCompleted)
                        Thread.Yield();
                    succeeded += (await poll).Succeeded;
                }
            }

            least = Math.Min(least, GC.GetTotalAllocatedBytes(precise: true) - before);
            Assert.Equal(80, succeeded);
        }

        loops.ForEach(loop => loop.Dispose());
        Assert.Equal(0, least);
    }

    private static void Misbehave(FakeLine line, Call call, byte[] pdu, Random random)
    {
        var frame = call.Wrap(pdu);
        var (cut, delay) = (random.Next(1, frame.Length), FakeLine.Timeout * random.NextDouble() / 4);
        switch (random.Next(120))
        {
            case 0:
                break;
            case 1 or 2:
                line.Deliver(frame, FakeLine.Timeout * (0.9 + (random.NextDouble() * 4)));
                break;
            case 3:
                call.Refuse((byte)random.Next(1, 12), delay * 8);
                break;
            case 4:
                // TCP has no CRC: it is the network's job to protect the data.
                frame[line.HasHeaders ? random.Next(2, 9) : random.Next(frame.Length)] ^= (byte)(1 << random.Next(8));
                line.Deliver(frame, delay);
                break;
            case 5:
                line.Deliver(frame[..cut], delay * 8);
                break;
            case 6:
                line.Deliver(frame[..cut], delay);
                line.Deliver(frame[cut..], delay * 8);
                break;
            case 7:
                line.Deliver([.. Enumerable.Range(0, cut).Select(_ => (byte)random.Next(256)), .. frame], delay);
                break;
            case 8:
                line.Deliver(call.Wrap(pdu, unit: 2), delay);
                break;
            case 9:
                call.HangUp();
                break;
            case 10 when line.HasHeaders && !line.IsConverter:
                line.Deliver(frame, delay);
                line.Deliver(frame, line.CarriesDatagrams ? delay * 20 : delay * 2);
                break;
            default:
                line.Deliver(frame, delay);
                break;
        }
    }
}
