namespace PointMap;

/// <summary>The Modbus functions that PointMap uses. Each value is the function code. Later versions may add some.</summary>
#pragma warning disable CA1008 // No function code is zero.
public enum ModbusFunction
#pragma warning restore CA1008
{
    /// <summary>Reads coils.</summary>
    ReadCoils = 1,
    /// <summary>Reads discrete inputs.</summary>
    ReadDiscreteInputs = 2,
    /// <summary>Reads holding registers.</summary>
    ReadHoldingRegisters = 3,
    /// <summary>Reads input registers.</summary>
    ReadInputRegisters = 4,
    /// <summary>Writes one coil.</summary>
    WriteCoil = 5,
    /// <summary>Writes one holding register.</summary>
    WriteRegister = 6,
    /// <summary>Writes coils.</summary>
    WriteCoils = 15,
    /// <summary>Writes holding registers.</summary>
    WriteRegisters = 16,
}
