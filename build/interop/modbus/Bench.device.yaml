# server.py holds the same map as raw words.
points:
  Serial:  { holding: 0, type: string, words: 4 }
  PowerSf: { holding: 4, type: int16, publish: false }
  Power:   { holding: 5, type: int16, scaleFactor: PowerSf, unit: W }
  Energy:  { holding: 6, type: uint32, byteOrder: CDAB, unit: Wh }
  Ratio:   { holding: 8, type: uint16, scale: 0.01, access: readWrite }
  Target:  { holding: 9, type: float32, access: readWrite }
  Boost:   { holding: 11, type: uint16, bit: 3, access: readWrite }
  Voltage: { input: 0, type: uint16, scale: 0.1, unit: V }
  Relay:   { coil: 0, access: readWrite }
  Outputs: { coil: 1, length: 3, access: readWrite }
  Door:    { discrete: 2 }
