# Every wire type, order and table.
namespace: Acme.Solar
description: A device with <every> kind of register.
modbus:
  addressing: one
  maxGap: 4
  maxRegisters: 60
  coilsFrom: 0
  avoid: { holding: [90..95] }
  invalid: { int16: 0x8000 }
points:
  Small:   { holding: 1, type: int8 }
  Byte:    { holding: 2, type: uint8, byteOrder: BADC }
  Short:   { holding: 3, type: int16, min: -100, max: 100, unit: A }
  Word:    { holding: 4, type: uint16, enum: { 0: Off, 1: On, 7: Fault found } }
  Int:     { holding: 5, type: int32, byteOrder: CDAB, invalid: [0x80000000, 0x7FFFFFFF] }
  Int48:   { holding: 7, type: int48 }
  Long:    { holding: 10, type: int64, byteOrder: DCBA }
  Serial:  { holding: 14, type: uint64, max: 1e19 }
  Half:    { holding: 18, type: float16 }
  Single:  { holding: 19, type: float32, max: 1.1 }
  Double:  { holding: 21, type: float64 }
  Bcd:     { holding: 25, type: bcd32 }
  Alarm:   { holding: 27, bit: 3 }
  Stage:   { holding: 27, type: int16, bits: 4..7, invalid: 15 }
  Events:  { holding: 28, type: uint16, flags: { 0: Fan, 15: Door } }
  Model:   { holding: 29, type: string, words: 4, every: once }
  Cells:   { input: 1, type: uint16, length: 4, stride: 2, scale: 0.001, max: 5, invalid: 0xFFFF }
  Labels:  { input: 11, type: string, words: 2, length: 2, chars: low }
  Relay:   { coil: 2, access: readWrite }
  Inputs:  { discrete: 1, length: 3 }
