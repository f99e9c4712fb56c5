kind: part
version: 1
split: "c3754880ae3238a3"
source: "problems/long.yaml"
number: 1
of: 1
problem:
  - "(set-info :satomata-version 1)"
  - "(set-logic QF_SLIA)"
  - "(set-info :satomata-max-length 3)"
  - "(declare-const X String)"
  - "(declare-const Y String)"
  - "(assert (= (str.++ X \"a\" Y) (str.++ Y \"a\" X)))"
  - "(assert (>= (+ (- 7) (* 1 (str.len X)) (* 1 (str.len Y))) 0))"
  - "(check-sat)"
