modbus: { maxGap: 20 }
attributes:
  Exponent: { type: int32, default: -1 }
points:
  Ratio:    { holding: 0, type: uint16, scale: 0.01, access: readWrite }
  Signed:   { holding: 1, type: int16, scale: 0.1, offset: -40, invalid: 0x8000, access: readWrite }
  Limit:    { holding: 2, type: uint16, scale: 0.1, min: 10, max: 99.95, access: readWrite }
  Abcd:     { holding: 3, type: uint32, access: readWrite }
  Cdab:     { holding: 5, type: int32, byteOrder: CDAB, access: readWrite }
  Badc:     { holding: 7, type: uint48, byteOrder: BADC, access: readWrite }
  Dcba:     { holding: 10, type: uint64, byteOrder: DCBA, access: readWrite }
  Half:     { holding: 14, type: float16, access: readWrite }
  Single:   { holding: 15, type: float32, max: 0.1, access: readWrite }
  Double:   { holding: 17, type: float64, byteOrder: CDAB, access: readWrite }
  Bcd:      { holding: 21, type: bcd32, access: readWrite }
  Small:    { holding: 23, type: int8, access: readWrite }
  Label:    { holding: 24, type: string, words: 2, access: readWrite }
  Swapped:  { holding: 26, type: string, words: 2, byteOrder: BADC, access: readWrite }
  Spaced:   { holding: 28, type: string, words: 2, chars: low, access: readWrite }
  Mode:     { holding: 30, type: uint16, enum: { 0: Off, 1: Auto, 7: Boost }, access: readWrite }
  Options:  { holding: 31, type: int16, flags: { 0: Fan, 3: Pump, 15: Lock }, access: readWrite }
  Enable:   { holding: 32, type: uint16, bit: 3, access: readWrite }
  Level:    { holding: 32, type: int16, bits: 4..7, access: readWrite }
  Low:      { holding: 33, type: uint8, access: readWrite }
  High:     { holding: 33, type: uint16, bits: 8..15 }
  Curve:    { holding: 34, type: uint16, length: 3, scale: 0.5, access: readWrite }
  Strided:  { holding: 37, type: uint16, length: 2, stride: 2, access: readWrite }
  Factor:   { holding: 40, type: int16, invalid: 0x8000 }
  Target:   { holding: 41, type: uint16, scaleFactor: Factor, access: readWrite }
  Reading:  { holding: 42, type: uint16, control: Command }
  Command:  { holding: 43, type: uint16, scale: 2, access: write }
  Tuned:    { holding: 44, type: uint16, scaleFactor: Exponent, access: readWrite }
  Guarded:  { holding: 45, type: uint16, bit: 0, invalid: 0xFFFF, access: readWrite }
  Percent:  { map: Ratio, scale: 100, max: 100 }
  Third:    { map: Percent, scale: 3 }
  Relay:    { coil: 0, access: readWrite }
  Outputs:  { coil: 1, length: 10, access: readWrite }
  Door:     { discrete: 0 }
  Measured: { input: 0, type: uint16 }
  Thirds: { holding: 100, type: uint16, divisor: 3, access: readWrite }
  Magnitude: { holding: 101, type: int16, sign: magnitude, access: readWrite }
  Digits: { holding: 102, type: int32, radix: 10000, byteOrder: CDAB, access: readWrite }
  Latin: { holding: 104, type: string, words: 2, encoding: latin1, access: readWrite }
  Wide: { holding: 106, type: string, words: 2, encoding: utf16, access: readWrite }
  Key: { holding: 108, type: string, words: 2, encoding: hex, access: readWrite }
  Ip: { holding: 110, type: string, words: 2, encoding: dotted, access: readWrite }
  Phase: { holding: 112, type: uint16, enum: { 9: Off, 1..5: Starting, 0: Off }, access: readWrite }
  Open: { coil: 40, invert: true, access: readWrite }
  Shut: { map: Open, invert: true }
blocks:
  Zone: { count: 2, stride: 2, points: { Level: { holding: 120, type: uint16, scale: 0.1, access: readWrite } } }
