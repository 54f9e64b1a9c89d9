; Booleans count as 0 and 1 in sums and products, and `if` is `ite`.
(declare-const p Bool)
(declare-const q Bool)
(declare-const x Int)
(assert (= (+ p q q) 2))
(assert (= (* q x (if p 5 3)) 12))
(check-sat)
(get-value (p q x (- q) (* (+ p q 2) x)))
(assert (= p 0))
