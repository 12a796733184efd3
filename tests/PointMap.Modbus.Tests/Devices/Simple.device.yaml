modbus: { writeMultiple: never }
points:
  Preset: { holding: 0, type: uint32, access: readWrite }
  Lamps: { coil: 0, length: 2, access: readWrite }
