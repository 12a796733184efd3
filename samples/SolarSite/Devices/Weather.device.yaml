source: weather
points:
  Irradiance:  { input: 0, type: uint16, unit: W/m2 }
  Temperature: { input: 1, type: int16, scale: 0.1, unit: °C }
  Wind:        { input: 2, type: uint16, scale: 0.1, unit: m/s }
  CellTemperature: { formula: "Temperature + Irradiance / (25 + 7 * Wind)", unit: °C, decimals: 1 }
