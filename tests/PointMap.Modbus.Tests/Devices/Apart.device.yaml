# The factor is too far from its value for one request.
nowarn: [PMAP112]
points:
  PowerSf: { holding: 0, type: int16 }
  Power:   { holding: 500, type: uint16, scaleFactor: PowerSf }
