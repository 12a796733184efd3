# Each way of having no value, and of sharing a register.
modbus: { avoid: { holding: [40] } }
points:
  Power:   { holding: 0, type: int16, scaleFactor: Sf, invalid: 0x8000, max: 5000, access: readWrite }
  Sf:      { holding: 1, type: int16, invalid: 0x8000, access: readWrite }
  Volts:   { holding: 2, type: float32, byteOrder: CDAB }
  Name:    { holding: 4, type: string, words: 2 }
  Fan:     { holding: 6, type: uint16, bits: 0..3, invalid: 15 }
  Pump:    { holding: 6, type: uint16, bits: 4..7, invalid: 15 }
  Amps:    { holding: 7, type: uint16, length: 2, invalid: 0xFFFF }
  Plain:   { holding: 10, type: uint16 }
  Hot:     { holding: 11, type: uint16, bit: 0, invalid: 0xFFFF }
  Wet:     { holding: 11, type: uint16, bit: 1 }
  Raw:     { holding: 12, type: uint16 }
  Rounded: { holding: 12, type: uint16, scale: 0.01, decimals: 0, max: 20, nowarn: PMAP101 }
  Last:    { holding: 50, type: uint16, invalid: 0 }
