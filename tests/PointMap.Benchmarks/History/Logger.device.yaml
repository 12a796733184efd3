namespace: PointMap.Benchmarks.History
points:
  P0: { type: float64 }
  P1: { type: float64 }
  P2: { type: float64 }
  P3: { type: float64 }
  P4: { type: float64 }
  P5: { type: float64 }
  P6: { type: float64 }
  P7: { type: float64 }
  P8: { type: float64 }
  P9: { type: float64 }
  P10: { type: float64 }
  P11: { type: float64 }
  P12: { type: float64 }
  P13: { type: float64 }
  P14: { type: float64 }
  P15: { type: float64 }
  P16: { type: float64 }
  P17: { type: float64 }
  P18: { type: float64 }
  P19: { type: float64 }
