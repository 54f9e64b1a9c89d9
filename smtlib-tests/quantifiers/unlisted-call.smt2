; The equation defines a, so the search never sees (f true). The guess for f must keep its value.
(declare-const a (Array Bool Int))
(declare-const b (Array Bool Int))
(declare-fun f (Bool) (Array Bool Int))
(assert (forall ((v Bool)) (distinct (f v) b)))
(assert (= a (f true)))
(set-info :status sat)
(check-sat)
