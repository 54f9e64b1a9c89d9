; With coins worth 6, 9 and 20, can you pay exactly 43? And 49?
(declare-const sixes Int)
(declare-const nines Int)
(declare-const twenties Int)
(define-const paid Int (+ (* 6 sixes) (* 9 nines) (* 20 twenties)))
(assert (and (>= sixes 0) (>= nines 0) (>= twenties 0)))
(check-sat-assuming ((= paid 43)))
(check-sat-assuming ((= paid 49)))
(get-value (sixes nines twenties))
