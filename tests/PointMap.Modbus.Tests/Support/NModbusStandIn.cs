// The members of NModbus that the adapter uses. Their presence makes the generator emit it.
namespace NModbus;

public interface IModbusTransport
{
    int Retries { get; set; }

    bool SlaveBusyUsesRetryCount { get; set; }
}

public interface IModbusMaster
{
    IModbusTransport Transport { get; }

    bool[] ReadCoils(byte unit, ushort address, ushort count);

    bool[] ReadInputs(byte unit, ushort address, ushort count);

    ushort[] ReadHoldingRegisters(byte unit, ushort address, ushort count);

    ushort[] ReadInputRegisters(byte unit, ushort address, ushort count);

    void WriteSingleCoil(byte unit, ushort address, bool value);

    void WriteSingleRegister(byte unit, ushort address, ushort value);

    void WriteMultipleCoils(byte unit, ushort address, bool[] values);

    void WriteMultipleRegisters(byte unit, ushort address, ushort[] values);
}

public sealed class SlaveException(byte code) : Exception
{
    public byte SlaveExceptionCode => code;
}
