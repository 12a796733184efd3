modbus: { invalid: { int16: 0x8000, uint16: 0xFFFF } }
points:
  Serial:    { holding: 0, type: string, words: 4, every: once }
  Voltage:   { holding: 4, type: uint16, scale: 0.1, unit: V }
  Frequency: { holding: 5, type: float32, unit: Hz }
  Power:     { holding: 7, type: int16, scaleFactor: PowerSf, unit: W }
  PowerSf:   { holding: 8, type: int16 }
  Energy:    { holding: 9, type: uint32, unit: Wh, kind: accumulating }
  Status:    { holding: 11, type: uint16, enum: { 3: Off, 4: Running, 9: Fault } }
  Alarms:    { holding: 12, type: uint16, flags: { 2: Hot, 5: Cold } }
  Narrow:    { holding: 13, type: int16, min: -5, max: -1, invalid: -3 }
  Tiny:      { holding: 14, type: uint8, scale: 0.01, unit: V }
  Cells:     { holding: 15, type: uint16, length: 3, unit: mV, min: 3000, max: 3600 }
  Counter:   { holding: 18, type: bcd16, kind: accumulating, unit: kWh }
  Setpoint:  { holding: 19, type: uint16, min: 0, max: 10, access: readWrite }
  PFL1:      { holding: 20, type: int16, scale: 0.001 }
  Door:      { discrete: 0 }
