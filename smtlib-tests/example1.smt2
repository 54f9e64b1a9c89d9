; Example 1 of the paper. Its solutions are the multiples of (5, 3, 1); this asks for the least
; one that is not zero.
(set-logic QF_LIA)
(declare-const x1 Int)
(declare-const x2 Int)
(declare-const x3 Int)
(assert (and (>= x1 0) (>= x2 0) (>= x3 0)))
(assert (= (+ (* (- 2) x1) (* 3 x2) x3) 0))
(assert (= (+ x1 (* (- 2) x2) x3) 0))
(assert (<= 1 (+ x1 x2 x3) 17))
(check-sat)
(get-model)
