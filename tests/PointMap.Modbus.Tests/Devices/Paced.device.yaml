modbus: { maxRegisters: 4 }
points:
  Fast:    { holding: 0, type: uint16 }
  Setting: { holding: 10, type: uint16, every: 10s, access: readWrite }
  Name:    { holding: 20, type: string, words: 6, every: once, access: readWrite }
