# A three-phase meter. The build turns this file into the class Meter.
modbus: { invalid: { int16: 0x8000 } }
points:
  Serial:      { holding: 0, type: string, words: 8, every: once }
  DemandLimit: { holding: 10, type: uint16, scale: 0.1, unit: kW, access: readWrite, min: 0, max: 50 }

  VoltageL1: { input: 0, type: uint16, scale: 0.1, unit: V }
  VoltageL2: { input: 1, type: uint16, scale: 0.1, unit: V }
  VoltageL3: { input: 2, type: uint16, scale: 0.1, unit: V }
  CurrentL1: { input: 3, type: int16, scale: 0.01, unit: A }
  CurrentL2: { input: 4, type: int16, scale: 0.01, unit: A }
  CurrentL3: { input: 5, type: int16, scale: 0.01, unit: A }
  Frequency: { input: 6, type: uint16, scale: 0.01, unit: Hz, min: 45, max: 65 }
  Energy:    { input: 7, type: uint32, byteOrder: CDAB, unit: Wh, kind: accumulating }
  Status:    { input: 9, type: uint16, enum: { 0: Off, 1: Running, 7: Fault } }

  Power:
    rule: (VoltageL1 * CurrentL1 + VoltageL2 * CurrentL2 + VoltageL3 * CurrentL3) / 1000
    unit: kVA
    decimals: 2
