# As Apart, with a third request that a device may refuse for good.
nowarn: [PMAP112]
points:
  PowerSf: { holding: 0, type: int16 }
  Power:   { holding: 500, type: uint16, scaleFactor: PowerSf }
  Missing: { holding: 600, type: uint16 }
