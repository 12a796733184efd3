modbus:
  blockSize: 40
  together: [[Start, Power, Fan, Pump], [Key, Code], [Kwh, Wh]]
points:
  Unlock: { holding: 0, type: uint16, access: write }
  Mode: { holding: 1, type: uint16, enum: { 0: Auto, 2: Forced }, access: readWrite }
  Limit: { holding: 2, type: uint16, scale: 0.1, access: readWrite }
  Charge: { type: float64, max: 5000, verify: true, steps: [{ Unlock: 1234 }, { Mode: Forced }, { Limit: value }] }
  Kilowatts: { map: Charge, scale: 0.001 }
  Stop: { steps: [{ Unlock: 1234 }, { Mode: Auto }] }
  Kept: { holding: 3, type: uint16, bits: 0..3, access: readWrite, verify: true }
  Shown: { holding: 4, type: uint16, control: Command, verify: true }
  Command: { holding: 5, type: uint16, scale: 0.1, access: write }
  Start: { holding: 10, type: uint16, access: readWrite }
  Power: { holding: 11, type: int16, scale: 10, access: readWrite }
  Fan: { holding: 12, bit: 0, access: readWrite }
  Pump: { holding: 12, bit: 1, access: readWrite }
  Key: { holding: 20, type: uint16, access: write }
  Code: { holding: 21, type: uint16, access: write }
  Curve: { holding: 38, type: uint16, length: 3, access: readWrite }
  Kwh: { input: 10, type: uint16 }
  Wh: { input: 90, type: uint16 }
  Energy: { rule: Kwh * 1000 + Wh, kind: accumulating }
