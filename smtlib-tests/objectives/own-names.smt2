; The new commands are no reserved words.
(declare-const minimize Int)
(define-fun maximize ((assert-soft Int)) Int (+ assert-soft 1))
(assert (< 0 minimize 4))
(maximize (maximize minimize))
(check-sat)
(get-objectives)
