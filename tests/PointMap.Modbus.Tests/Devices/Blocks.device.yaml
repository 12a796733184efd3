# Five requests whose replies look alike.
points:
  A: { holding: 0, type: uint32 }
  B: { holding: 10, type: uint32 }
  C: { holding: 20, type: uint32 }
  D: { holding: 30, type: uint32 }
  E: { holding: 40, type: uint32 }
  Sum: { map: "sum(A, B)" }
  Online: { map: connect_state }
