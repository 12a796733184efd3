using PointMap.History;

namespace PointMap.Gateway.Tests;

public sealed class LifetimeTests : GatewayTest
{
    private int _disposals;

    public LifetimeTests() => AddIdleDevice();

    [Fact]
    public async Task A_destination_that_fails_to_close_keeps_nothing_else_open()
    {
        await StartAsync(new Owned("faulty", () => throw new IOException("It is stuck.")), Counted());

        await StopAsync();

        Assert.Equal((1, 1), (_disposals, Logs.Count("faulty did not stop cleanly: It is stuck.")));
    }

    [Fact]
    public async Task A_destination_that_closes_only_asynchronously_is_closed()
    {
        var destination = new AsyncOwned();
        await StartAsync(destination);

        await StopAsync();

        Assert.True(destination.IsDisposed);
    }

    [Fact]
    public async Task A_start_that_a_setting_stops_disposes_the_destinations()
    {
        Set("", ("Interval", "soon"));

        await Assert.ThrowsAsync<GatewayConfigurationException>(() => StartAsync(Counted()));

        Assert.Equal(1, _disposals);
    }

    [Fact]
    public async Task A_start_that_the_history_stops_disposes_the_destinations()
    {
        File.WriteAllText(PathOf("history.db"), new string('x', 4096));

        await Assert.ThrowsAnyAsync<HistoryException>(() => StartAsync(Counted()));

        Assert.Equal(1, _disposals);
    }

    [Fact]
    public async Task A_factory_that_gives_no_destination_stops_the_start()
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync(gateway => gateway.AddDestination(_ => null!)));

        Assert.Contains("AddDestination", error.Message, StringComparison.Ordinal);
    }

    private Owned Counted() => new("counted", () => _disposals++);

    private sealed class Owned(string name, Action dispose) : Destination(name), IDisposable
    {
        public override Task SendAsync(Delivery delivery, CancellationToken cancellationToken) => Task.CompletedTask;

        public void Dispose() => dispose();
    }

    private sealed class AsyncOwned() : Destination("async"), IAsyncDisposable
    {
        public bool IsDisposed { get; private set; }

        public override Task SendAsync(Delivery delivery, CancellationToken cancellationToken) => Task.CompletedTask;

        public async ValueTask DisposeAsync()
        {
            await Task.Yield();
            IsDisposed = true;
        }
    }
}
