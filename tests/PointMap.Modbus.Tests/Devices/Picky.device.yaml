modbus: { coilsFrom: 0, writeMultiple: true, maxRegisters: 3, maxGap: 5, avoid: { holding: [9] } }
points:
  Near:   { coil: 2, access: readWrite }
  Far:    { coil: 5 }
  Word:   { holding: 0, type: uint16, access: readWrite }
  Longs:  { holding: 1, type: uint32, length: 3, access: readWrite }
  Hidden: { holding: 9, type: uint16, bit: 0, access: write }
  Top:    { input: 65535, type: uint16 }
