# Each way of scaling, and writes.
modbus: { writeMultiple: true }
attributes:
  Rating: { unit: W, default: 11000, min: 0 }
  Curve:  { type: int16, length: 3, default: [1, 2, 3] }
  Label:  { default: "Roof \"A\"" }
points:
  Sf:      { holding: 0, type: int16, publish: false }
  Paired:  { holding: 1, type: int16, scaleFactor: Sf, max: 5000, access: readWrite }
  Strings: { holding: 2, type: uint16, length: 2, scaleFactor: Sf }
  Tenths:  { holding: 4, type: uint16, scale: 0.1, offset: -40 }
  Tiny:    { holding: 5, type: uint32, scale: 1e-9 }
  Rounded: { holding: 7, type: float32, scale: 0.001, decimals: 2 }
  Energy:  { holding: 9, type: uint64, scale: 10, unit: Wh, kind: accumulating }
  Apart:   { holding: 200, type: int32, scaleFactor: Sf, nowarn: PMAP112 }
  Slow:    { holding: 300, type: int16, scaleFactor: Sf, every: 5m, nowarn: PMAP112 }
  Command: { holding: 400, type: uint16, access: write }
  State:   { input: 0, type: uint16, control: Command }
  Price:   { type: float32, max: 1.1 }
  Plan:    { type: float64, length: 2 }
