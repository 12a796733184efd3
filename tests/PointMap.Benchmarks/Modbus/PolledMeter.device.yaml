# One request of 40 registers.
namespace: PointMap.Benchmarks.Modbus
points:
  Voltages: { holding: 0, type: uint16, length: 6, scale: 0.1, unit: V }
  Currents: { holding: 6, type: int32, length: 4, scale: 0.001, unit: A }
  Powers:   { holding: 14, type: float32, length: 8, unit: W }
  Imported: { holding: 30, type: uint64, unit: Wh }
  Exported: { holding: 34, type: uint64, unit: Wh }
  Hertz:    { holding: 38, type: uint16, scale: 0.01, unit: Hz }
  Status:   { holding: 39, type: uint16 }
