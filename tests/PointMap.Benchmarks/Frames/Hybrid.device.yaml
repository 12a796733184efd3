description: A hybrid inverter with 40 register points, and 5 formulas in each language.
namespace: PointMap.Benchmarks.Frames
points:
  V1:         { input: 0, type: uint16, scale: 0.1 }
  V2:         { input: 1, type: uint16, scale: 0.1 }
  V3:         { input: 2, type: uint16, scale: 0.1 }
  I1:         { input: 3, type: int16, scale: 0.01, invalid: 0x8000 }
  I2:         { input: 4, type: int16, scale: 0.01, invalid: 0x8000 }
  I3:         { input: 5, type: int16, scale: 0.01, invalid: 0x8000 }
  P1:         { input: 6, type: int32 }
  P2:         { input: 8, type: int32 }
  P3:         { input: 10, type: int32 }
  Q1:         { input: 12, type: int32, scale: 0.1 }
  Q2:         { input: 14, type: int32, scale: 0.1 }
  Q3:         { input: 16, type: int32, scale: 0.1 }
  Pf1:        { input: 18, type: int16, scale: 0.001 }
  Pf2:        { input: 19, type: int16, scale: 0.001 }
  Pf3:        { input: 20, type: int16, scale: 0.001 }
  Hertz:      { input: 21, type: uint16, scale: 0.01 }
  Imported:   { input: 22, type: uint32, byteOrder: CDAB }
  Exported:   { input: 24, type: uint32, byteOrder: CDAB }
  Varh:       { input: 26, type: uint32, byteOrder: CDAB }
  Thd1:       { input: 28, type: float32 }
  Thd2:       { input: 30, type: float32 }
  Thd3:       { input: 32, type: float32 }
  DcV1:       { input: 34, type: uint16, scaleFactor: DcSf }
  DcV2:       { input: 35, type: uint16, scaleFactor: DcSf }
  DcSf:       { input: 36, type: int16 }
  DcI1:       { input: 37, type: uint16, scale: 0.01 }
  DcI2:       { input: 38, type: uint16, scale: 0.01 }
  Sink:       { input: 39, type: int16, scale: 0.1, invalid: 0x8000 }
  Cabinet:    { input: 40, type: int16, scale: 0.1, invalid: 0x8000 }
  Outside:    { input: 41, type: uint16, scale: 0.1, offset: -40 }
  Status:     { input: 42, type: uint16 }
  Alarms:     { input: 43, type: uint16 }
  Hours:      { input: 44, type: uint32 }
  Soc:        { input: 46, type: uint16, scale: 0.1, max: 100 }
  Limit:      { input: 47, type: uint16 }
  Rated:      { input: 48, type: uint32 }
  Fan:        { input: 50, type: uint16, bits: 0..3 }
  Relay:      { input: 50, type: uint16, bit: 8 }
  Insulation: { input: 51, type: float32 }
  Neutral:    { input: 53, type: int16, scale: 0.01 }

  Power:      { map: "sum(P1, P2, P3)" }
  Reactive:   { map: "sum(Q1, Q2, Q3)" }
  Net:        { map: "subtraction(Imported, Exported)" }
  Tripped:    { map: "bit_n(Alarms, 3)" }
  DcPower:    { map: "cross_product(DcV1, DcI1, DcV2, DcI2)" }

  Load:       { rule: Power * 100.0 / Rated }
  Efficiency: { rule: CASE WHEN DcPower > 0 THEN Power * 100 / DcPower END }
  Hottest:    { rule: CASE WHEN Sink > Cabinet THEN Sink ELSE Cabinet END }
  Ready:      { rule: Status = 1 AND Soc > 20 }
  Current:    { rule: "COALESCE(I1, 0) + COALESCE(I2, 0) + COALESCE(I3, 0)" }

  MeanVolts:  { spel: "round((V1 + V2 + V3) / 3, 1)" }
  PeakVolts:  { spel: "max(V1, max(V2, V3))" }
  Exporting:  { spel: Power != null and Power < 0 }
  Derated:    { spel: "Sink > 70 ? Limit * 0.5 : Limit" }
  Warnings:   { spel: "and(Alarms, 0xF0)" }

  Apparent:   { formula: sqrt(Power^2 + Reactive^2) }
  Fahrenheit: { formula: 9/5 * Outside + 32 }
  Drift:      { formula: abs(Hertz - 50) }
  Distorted:  { formula: "gt(Thd1, 5)" }
  Charge:     { formula: "if(Soc > 95, 0, Rated * 0.2)" }
