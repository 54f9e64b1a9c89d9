; An assertion that fixes its own factor needs no other in a core.
(set-option :produce-unsat-cores true)
(set-option :minimal-unsat-cores true)
(declare-const n Int)
(declare-const x Int)
(assert (! (= n 4) :named first))
(assert (! (and (= (* n x) 6) (= 4 n)) :named both))
(check-sat)
(get-unsat-core)
