description: A meter that sends scaled integers for each phase, and no frequency. Its registers are in Contoso.points.csv.
implements: Meter
modbus: { addressing: modicon }
points:
  Power:    { map: "sum(P1, P2, P3)" }
  Currents: { map: "multichannel(I1, I2, I3)" }
  Hertz:    { map: no_mapping }
