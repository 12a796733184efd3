namespace PointMap.Polling;

/// <summary>A scale factor that some of its values are read apart from.</summary>
internal sealed class FactorWatch(RegisterInfo register)
{
    /// <summary>Reads the factor alone.</summary>
    public ModbusRequest Request { get; } = ModbusRequest.Read(register.Table, register.Address, register.Width);

    /// <summary>The raw factor that the device instance holds, if it holds one.</summary>
    public ulong? Loaded { get; set; }

    /// <inheritdoc cref="PollStep.LoadedInPoll"/>
    public long? LoadedInPoll { get; set; }

    public ulong RawIn(ModbusRequest request, ReadOnlySpan<byte> reply) =>
        WireLayout.Read(register, reply[((register.Address - request.Address) * 2)..]) & WireLayout.MaskOf(register);
}
