using PointMap.Modbus;
using PointMap.Tool.Live;

namespace PointMap.Tool.Web;

/// <summary>Reads a simulated device for the page, in this process: a serial port has no room for a second master.</summary>
internal sealed class SimulatedUnit : ModbusUnit
{
    private volatile PageFault _fault = PageFault.None;

    public SimulatedUnit(SimulatedDevice device, byte? id)
        : base(id ?? 1)
    {
        Device = device;
        BusyRetries = 0;
        device.OnRequest = _ => Fault.Simulated;
    }

    public SimulatedDevice Device { get; }

    /// <summary>It meets the simulator's clients too.</summary>
    public PageFault Fault
    {
        get => _fault;
        set => _fault = value;
    }

    protected override ValueTask<RequestResult> SendAsync(
        ModbusRequest request, Memory<byte> data, bool blocking, CancellationToken cancellationToken)
    {
        var result = Fault.Result;
        if (result.IsOk)
            ReplyData.Pack(Device.GetRaw(request.Table, request.Address, request.Count), request.Table, data.Span);
        return new(result);
    }
}
