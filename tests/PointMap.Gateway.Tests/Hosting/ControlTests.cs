using System.Collections.Concurrent;
using PointMap.Modbus;

namespace PointMap.Gateway.Tests;

public sealed class ControlTests : GatewayTest
{
    private readonly ConcurrentQueue<int> _writes = [];
    private readonly SimulatedDevice _inverter;

    public ControlTests()
    {
        Set("", ("Interval", "50ms"));
        _inverter = AddInverter("inv/1", 1000, ("Controls:Held", "held"), ("Controls:Limit", "limit"));
        _inverter.OnRequest = request =>
        {
            if (request.IsWrite)
                _writes.Enqueue(request.Address);
            return SimulatedFault.None;
        };
    }

    [Theory]
    [InlineData("call")]
    [InlineData("word")]
    [InlineData("other control")]
    [InlineData("restart")]
    public async Task A_value_is_refreshed_until_something_ends_that(string ending)
    {
        await StartAsync();
        Assert.True((await Gateway.SetControlAsync("held", "40")).IsDone);
        Assert.Equal(WriteOutcome.Refused, (await Gateway.SetControlAsync("held", "400")).Outcome);
        await UntilAsync(() => _writes.Count >= 3);

        if (ending == "call")
            Assert.True(Gateway.ReleaseControl("held"));
        else if (ending == "restart")
            await StartAsync();
        else
            Assert.True((await (ending == "word" ? Gateway.SetControlAsync("held", "release") : Gateway.SetControlAsync("limit", "7"))).IsDone);

        Assert.False(Gateway.ReleaseControl("held"));
        await AssertNoMoreWritesAsync();
        Assert.Equal([(ushort)(ending == "other control" ? 70 : 400)], _inverter.GetRaw(RegisterTable.Holding, 10));
    }

    [Fact]
    public async Task A_value_lapses_after_the_limit()
    {
        Set("", ("RefreshLimit", "1s"));
        await StartAsync();

        await Gateway.SetControlAsync("held", "40");

        await UntilAsync(() => Logs.Count("no longer refreshed") == 1);
        await AssertNoMoreWritesAsync();
    }

    [Fact]
    public async Task A_counter_that_stays_below_its_mark_is_reported_once_a_run()
    {
        _inverter.Set(Inverter.Points.Energy, 106_554);
        await StartAsync();
        await UntilAsync(() => Stored("inv/1").Count > 0);

        _inverter.Set(Inverter.Points.Energy, 100_004);
        await UntilAsync(() => Stored("inv/1").Count(entry => ValueOf(entry, "Energy") == 100_004) > 6);
        Assert.Equal(1, Logs.Count("Energy of inv/1 stays at 100004, below its high mark of 106554"));

        await StartAsync();
        await UntilAsync(() => Logs.Count("below its high mark") == 2);
    }

    /// <summary>Polls are the clock here: six of them take longer than two refreshes. One write may have been on its way.</summary>
    private async Task AssertNoMoreWritesAsync()
    {
        async Task PollsAsync(int count)
        {
            var goal = Stored("inv/1").Count + count;
            await UntilAsync(() => Stored("inv/1").Count >= goal);
        }

        await PollsAsync(3);
        var before = _writes.Count;
        await PollsAsync(6);
        Assert.Equal(before, _writes.Count);
    }
}
