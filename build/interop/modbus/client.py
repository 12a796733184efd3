"""A pymodbus client that writes and reads Bench.device.yaml as unit 1, and prints what it got.

usage: client.py udp|ascii-over-tcp HOST:PORT, or client.py serial-ascii DEVICE
"""
import sys

from pymodbus.client import ModbusSerialClient, ModbusTcpClient, ModbusUdpClient
from pymodbus.transaction import ModbusAsciiFramer


def exercise(kind: str, place: str) -> None:
    host, _, port = place.partition(":")
    if kind == "udp":
        client = ModbusUdpClient(host, int(port), timeout=10)
    elif kind == "ascii-over-tcp":
        client = ModbusTcpClient(host, int(port), framer=ModbusAsciiFramer, timeout=10)
    else:
        client = ModbusSerialClient(place, framer=ModbusAsciiFramer, baudrate=9600, timeout=10)
    client.connect()
    client.write_register(8, 29, slave=1)
    client.write_registers(9, [0x4020, 0], slave=1)
    client.write_coil(0, True, slave=1)
    client.write_coils(1, [True, False, True], slave=1)
    print(
        client.read_input_registers(0, 1, slave=1).registers,
        client.read_discrete_inputs(2, 1, slave=1).bits[:1],
        client.read_holding_registers(8, 3, slave=1).registers,
        client.read_coils(0, 4, slave=1).bits[:4],
        client.read_holding_registers(500, 1, slave=1).exception_code,
    )
    client.close()


exercise(*sys.argv[1:])
