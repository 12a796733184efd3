# The site has no registers. It is computed from its inverters, the other two devices and the node's metadata.
source: site
children: { INV: Inverter }
points:
  Power:    { rule: sum(INV.Power), unit: W, decimals: 0 }
  Capacity: { rule: sum(INV.Capacity), unit: W, publish: false }
  Export:   { spel: "Power - latest('meter')?.Power", unit: W, decimals: 0 }
  Income:   { spel: "Export / 1000 * nodeMetadata('/m/feedInTariff')", unit: EUR/h, decimals: 2 }
  Performance: { spel: "Power / Capacity * 1000 / latest('weather')?.Irradiance", decimals: 2 }
metrics:
  PeakPower: { window: 10s, rule: max(Power), unit: W }
  BusyTime:  { window: 10s, formula: sum(INV.BusyTime), unit: s }
