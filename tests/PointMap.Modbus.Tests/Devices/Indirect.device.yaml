# Expressions stand between a value and its scale factor.
points:
  Before:   { holding: 0, type: uint16 }
  Raw:      { holding: 1, type: uint16, access: readWrite }
  Decimals: { holding: 2, type: uint16, max: 3 }
  After:    { holding: 3, type: uint16 }
  Exponent: { rule: 0 - Decimals }
  Scaled:   { map: Raw, scaleFactor: Exponent }
