; let binds in parallel and hides outer names; a definition sees only the names of its own time.
(define-sort Same (X) X)
(define-sort Whole () (Same Int))
(declare-const a Whole)
(declare-fun b () (Same Whole))
(define-fun plus-a ((b Int)) Int (+ a b))
(define-fun times ((u Int) (v Int)) Int (* u v))
(define-fun triple ((a Int)) Int (times 3 (plus-a a)))
(define-const gap Int (- b a))
(assert (and (= a 1) (= b 20)))
(check-sat)
(get-value ((let ((a b) (b a)) (- a b)) (let ((a 5)) (+ (let ((a 7)) a) a))))
(get-value ((let ((a 100)) (plus-a a)) (triple b) gap
            ; The echo leaves out comments and line breaks.
            (times   b
                     2)))
