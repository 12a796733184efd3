children: { ROOF: Roof }
metrics:
  Percent:  { spel: "Metric['SolarAPI@@ROOF.PR'] > 0 ? Metric['SolarAPI@@ROOF.PR'] * 100 : null" }
  Made:     { spel: "(Metric['Api@@ROOF.Energy'] ?: 0) + (Metric['Api@@LP@@ROOF.Energy'] ?: 0)" }
  Yield:    { spel: "Metric['Api@@ROOF.Yield']" }
  Size:     { spel: "Attribute['ROOF.Size']" }
  Ratios:   { spel: "SUM#(Metric['Api@@ROOF.Ratio']#)" }
  Weighted: { spel: "SUM#(Metric['Api@@ROOF.Light'] * Metric['Api@@ROOF.Size']#) / SUM#(Metric['Api@@ROOF.Size']#)" }
  Complete: { spel: "/*anynull*/SUM#(Metric['Api@@ROOF.Light'] * Metric['Api@@ROOF.Size']#) / SUM#(Metric['Api@@ROOF.Size']#)" }
  Lit:      { spel: "/*anynull*/Metric['Api@@ROOF.Light'] + Metric['Api@@ROOF.Ratio']" }
  Delivers: { spel: "#jsonPath(Point['ROOF.State'], 'DELIVERY') ?: 0" }
  LiveMean: { window: 1h, spel: "Metric['Api@@ROOF.Ratio']" }
  LiveLast: { window: 1h, spel: "Point['ROOF.Ratio']" }
  LiveSum:  { window: 1h, spel: "SUM#(Metric['Api@@ROOF.Hourly']#)" }
