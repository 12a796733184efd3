source: inv/*
attributes:
  Capacity: { type: float64, unit: W, default: 5000, min: 1 }
  Label: { type: string }
points:
  Power: { holding: 0, type: int16, unit: W }
  Energy: { holding: 1, type: uint32, unit: Wh, kind: accumulating }
  Status: { holding: 3, type: uint16, enum: { 0: Off, 1: Running } }
  Alarms: { holding: 4, type: uint16, flags: { 0: Hot, 1: Wet } }
  Volts: { holding: 5, type: float32, unit: V }
  Amps: { holding: 7, type: uint16, length: 2, scale: 0.1, invalid: 0xFFFF, unit: A }
  Raw: { holding: 9, type: uint16, publish: false, nowarn: PMAP105 }
  Limit: { holding: 10, type: uint16, scale: 0.1, access: write, min: 0, max: 100, publish: false }
  Held: { map: Limit, refresh: 100ms, publish: false, nowarn: PMAP105 }
  Enabled: { coil: 0, access: write, publish: false }
  Cloud: { type: float64 }
  Load: { rule: Power * 100.0 / Capacity }
