source: inv/*
implements: Source
timeZone: Europe/Berlin
attributes:
  Capacity: { type: float64, unit: W, default: 5000 }
points:
  Serial:  { holding: 0, type: string, words: 2 }
  PowerSf: { holding: 2, type: int16, publish: false }
  Power:   { holding: 3, type: int16, scaleFactor: PowerSf, invalid: 0x8000, unit: W }
  Energy:  { holding: 4, type: uint32, byteOrder: CDAB, unit: Wh, kind: accumulating }
  Status:  { holding: 6, type: uint16, enum: { 0: Idle, 1: Running } }
  Alarms:  { holding: 7, type: uint16, flags: { 0: Hot, 1: Grid } }
  Cells:   { holding: 8, type: uint16, length: 2, scale: 0.001, unit: V }
  Heat:    { holding: 10, type: float32, max: 100 }
  Limit:   { holding: 12, type: uint16, scale: 0.1, access: readWrite, max: 100 }
  Price:   { type: float64, min: 0 }
  Double:  { map: "product(Power, 2)" }
  Load:    { rule: Power * 100 / Capacity, decimals: 1 }
  Label:   { rule: "CONCAT(UPPER(Serial), '!')" }
  Rise:    { spel: "hasOffset(1) ? Energy - offset(1).Energy : null" }
  Spread:  { spel: max(Cells) - min(Cells) }
  Busy:    { formula: "gt(Power, 100)" }
  Step:    { formula: Power - pretrigger(Power) }
metrics:
  BusyTime: { window: 1m, formula: statetime(Busy) }
  Mean:     { window: 1m, formula: TimeWeightedAvg(Power) }
  Used:     { window: 2m, rule: Energy }
  Growth:   { rule: avg(Power) - LP(avg(Power)) }
