"""A pymodbus server for Bench.device.yaml, as unit 1.

usage: server.py tcp PORT | rtu-over-tcp PORT | serial DEVICE
"""
import asyncio
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer


async def serve(kind: str, place: str) -> None:
    unit = ModbusSlaveContext(
        hr=ModbusSequentialDataBlock(0, [0x504D, 0x2D34, 0x3200, 0, 0xFFFF, 12345, 0x0002, 0x0001, 0, 0, 0, 0x00F0]),
        ir=ModbusSequentialDataBlock(0, [2301]),
        co=ModbusSequentialDataBlock(0, [False] * 4),
        di=ModbusSequentialDataBlock(0, [False, False, True]),
        zero_mode=True,
    )
    context = ModbusServerContext({1: unit}, single=False)
    if kind == "serial":
        server = ModbusSerialServer(context, ModbusRtuFramer, port=place, baudrate=9600)
        await server.start()
        print(f"Listening on {place}", flush=True)
    else:
        framer = ModbusSocketFramer if kind == "tcp" else ModbusRtuFramer
        server = ModbusTcpServer(context, framer, address=("127.0.0.1", int(place)))
        serving = asyncio.create_task(server.serve_forever())
        await asyncio.wait([serving, server.serving], return_when=asyncio.FIRST_COMPLETED)
        print(f"Listening on 127.0.0.1:{server.server.sockets[0].getsockname()[1]}", flush=True)
    await asyncio.Event().wait()


asyncio.run(serve(*sys.argv[1:]))
