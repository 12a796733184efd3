# One request, which spans addresses that a device may not have.
modbus: { maxGap: 10 }
points:
  First:   { holding: 0, type: uint32 }
  Second:  { holding: 2, type: uint16 }
  Power:   { holding: 5, type: uint16, scaleFactor: PowerSf }
  PowerSf: { holding: 8, type: int16 }
  Last:    { holding: 11, type: uint16 }
