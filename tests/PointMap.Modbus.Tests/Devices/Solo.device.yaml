points:
  Value: { holding: 0, type: uint16, access: readWrite }
