using PointMap.Runtime;
using PointMap.Serving;

namespace PointMap;

/// <summary>
/// A live device as a Modbus server shows it: the values of its latest evaluation, at its template's addresses.
/// It has no transport. Any thread may use it, also while another polls the device.
/// </summary>
public sealed class ServedDevice
{
    private readonly DeviceState _device;
    private readonly Func<IReadOnlyList<PointWrite>, bool>? _onWrite;
    private readonly ServedTable[] _tables;
    private readonly object _writeGate = new();

    /// <summary>What is served until the device publishes an evaluation.</summary>
    private readonly Frame _initial;

    /// <summary>Starts to follow a device.</summary>
    /// <param name="device">Unless it belongs to a node, make this call on the thread that uses it, or before that thread starts.</param>
    /// <param name="onWrite">
    /// Gets the points of a client's write, by rising address, and returns whether it carried them out. It runs on the server's
    /// thread, for one request at a time. An element of an array that the request left out has no value.
    /// Nothing else changes the device. Without it, every write is refused.
    /// </param>
    public ServedDevice(IDevice device, Func<IReadOnlyList<PointWrite>, bool>? onWrite = null)
    {
        ArgumentNullException.ThrowIfNull(device);
        _device = device.AsDevice().State;
        _onWrite = onWrite;
        _tables = [.. Enum.GetValues<RegisterTable>().Select(table => new ServedTable(device.Info, table))];
        _initial = new Frame(_device);
        lock (_device.Gate)
        {
            if (_device.Published is not null)
                return;
            if (_device.CurrentFrame.Ticks != 0)
                _initial.CopyFrom(_device.CurrentFrame);
            _device.Published = new FrameRing(_device);
        }
    }

    /// <summary>Only under the device's lock.</summary>
    private Frame Latest => _device.Published!.Back(0) ?? _initial;

    /// <summary>Answers a read from one evaluation. A point without a value shows its <c>invalid</c> code.</summary>
    /// <param name="table">The address space.</param>
    /// <param name="address">The first zero-based wire address.</param>
    /// <param name="values">Takes one element for each register, or 0 or 1 for each bit.</param>
    /// <returns>
    /// Success, or the exception to reply with: 2 for an address that the device lacks, 3 for an empty range, and 4 if a point
    /// has neither a value nor a code for that. <see cref="RequestResult.Error"/> says why.
    /// </returns>
    public RequestResult Read(RegisterTable table, int address, Span<ushort> values)
    {
        try
        {
            var served = TableOf(table, values.Length);
            served.CheckReadable(address, values.Length);
            var groups = served.GroupsIn(address, values.Length);
            var readings = TakeReadings(groups);
            values.Clear();
            for (var i = 0; i < groups.Count; i++)
                new GroupImage(groups[i], readings[i]).CopyTo(address, values);
            return default;
        }
        catch (ServingException refusal)
        {
            return refusal.Result;
        }
    }

    /// <summary>Checks all of a write against the template, then hands its points to the application.</summary>
    /// <param name="table">The address space.</param>
    /// <param name="address">The first zero-based wire address.</param>
    /// <param name="values">One element for each register, or 0 or 1 for each coil.</param>
    /// <returns>
    /// Success, or the exception to reply with: 1 without a handler, 2 unless the range is made of whole writable values, 3 for a
    /// value that is not allowed, and 4 if the handler returned false or threw. <see cref="RequestResult.Error"/> says why.
    /// </returns>
    public RequestResult Write(RegisterTable table, int address, ReadOnlySpan<ushort> values)
    {
        try
        {
            if (_onWrite is null)
                throw new ServingException(RequestResult.IllegalFunction, "The device is served without a handler for writes.");
            var cells = TableOf(table, values.Length).WritableCells(address, values.Length);
            var writes = new IncomingWrite(_device.Info, cells, address, values, LatestValueOf).Decode();
            return HandOver(writes, _onWrite);
        }
        catch (ServingException refusal)
        {
            return refusal.Result;
        }
    }

    private ServedTable TableOf(RegisterTable table, int count)
    {
        var served = Array.Find(_tables, candidate => candidate.Table == table)
            ?? throw new ArgumentOutOfRangeException(nameof(table), table, "There is no such table.");
        return count > 0 ? served : throw new ServingException(RequestResult.IllegalValue, "The request is for no address at all.");
    }

    /// <summary>Only copies, since the lock holds every evaluation of the node back.</summary>
    private Reading[][] TakeReadings(List<CellGroup> groups)
    {
        lock (_device.Gate)
        {
            var frame = Latest;
            return [.. groups.Select(group => Array.ConvertAll(group.Cells, cell => Reading.Take(frame, cell)))];
        }
    }

    private PointValue LatestValueOf(PointInfo point)
    {
        lock (_device.Gate)
            return Latest.Read(point.Index);
    }

    private RequestResult HandOver(List<PointWrite> writes, Func<IReadOnlyList<PointWrite>, bool> onWrite)
    {
        try
        {
            lock (_writeGate)
            {
                if (onWrite(writes))
                    return default;
            }

            var names = string.Join(", ", writes.Select(write => write.Point));
            return new ServingException(RequestResult.DeviceFailure, $"The application did not carry out the write of {names}.").Result;
        }
        catch (Exception error)
        {
            return new(RequestStatus.ExceptionReply, RequestResult.DeviceFailure, error);
        }
    }
}
