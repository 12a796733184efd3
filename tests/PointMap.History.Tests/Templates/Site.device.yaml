namespace: PointMap.History.Tests
children: { INV: Inverter }
points:
  Total: { rule: sum("INV.AcPower") }
metrics:
  Efficiency:
    rule: |
      CASE WHEN (sum("INV.AcPower") > sum("INV.DcPower"))
      THEN null
      ELSE ((sum("INV.AcPower") * 100) / sum("INV.DcPower")) END
  Expected:
    rule: (COALESCE(sum("INV.RecoverableProduction"), 0) + COALESCE(sum("INV.ActualProdLoss"), 0))
  Delivered:
    rule: CASE WHEN (json_value(max("INV.StateAttr"),'DELIVERY') ! = 0) THEN 1 ELSE 0 END
  Best: { rule: max("INV.Made") }
  Capacity: { rule: sum("INV.Capacity") }
  Energy: { rule: sum("INV.Rise") }
