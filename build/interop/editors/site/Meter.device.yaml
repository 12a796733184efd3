namespace: Site
attributes:
  Rating: { unit: W, default: 11000 }
points:
  Voltage: { input: 0, type: uint16, scale: 0.1, unit: V }
  Power:   { input: 1, type: int32, invalid: 0x80000000, unit: W }
  Energy:  { input: 3, type: uint32, byteOrder: CDAB, unit: Wh, kind: accumulating }
  Limit:   { holding: 0, type: uint16, scale: 0.1, access: readWrite, max: 100 }
  Load:    { rule: Powr * 100 / Rating }
