using PointMap.Modbus;

namespace PointMap.Gateway;

/// <summary>A connection whose devices are polled one after another, so that each one's values are close in time.</summary>
internal sealed class Bus(Func<byte, ModbusUnit> unitOf, IDisposable connection, bool isRtu) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1, 1);

    public Bus(ModbusClient client, bool isRtu)
        : this(id => client.Unit(id), client, isRtu)
    {
    }

    public bool IsRtu { get; } = isRtu;

    public ModbusUnit Unit(byte id) => unitOf(id);

    public async Task<PollResult> LoadAsync(ModbusUnit unit, Device device, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            return await unit.LoadAsync(device, cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => connection.Dispose();
}
