description: What the application needs of any three-phase meter.
attributes:
  Fuse: { type: float64, unit: A, default: 63 }
points:
  Power:    { type: float64, unit: W }
  Currents: { type: float64, unit: A, length: 3 }
  Hertz:    { type: float64, unit: Hz }
  Load:     { spel: max(Currents) * 100 / Fuse, unit: "%", decimals: 1 }
