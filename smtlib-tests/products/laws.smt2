; Laws of quotients, remainders and order, without bounds.

; A remainder of a product.
(push)
(declare-const a Int)
(declare-const b Int)
(declare-const n Int)
(assert (> n 0))
(assert (not (= (mod (* (mod a n) (mod b n)) n) (mod (* a b) n))))
(set-info :status unsat)
(check-sat)
(pop)

; A multiple of the divisor comes out of a quotient.
(push)
(declare-const a Int)
(declare-const b Int)
(declare-const n Int)
(assert (> n 0))
(assert (not (= (div (+ (* a n) b) n) (+ a (div b n)))))
(set-info :status unsat)
(check-sat)
(pop)

; A sum of multiples is a multiple.
(push)
(declare-const a Int)
(declare-const b Int)
(declare-const n Int)
(assert (and (> n 0) (= (mod b n) 0) (= (mod a n) 0)))
(assert (not (= (mod (+ a b) n) 0)))
(set-info :status unsat)
(check-sat)
(pop)

; A greater divisor gives no greater quotient.
(push)
(declare-const a Int)
(declare-const n Int)
(declare-const m Int)
(assert (and (> n 0) (<= n m) (>= a 0)))
(assert (not (<= (div a m) (div a n))))
(set-info :status unsat)
(check-sat)
(pop)

; A number has one integer square root.
(push)
(declare-const a Int)
(declare-const b Int)
(declare-const n Int)
(assert (and (>= a 0) (>= b 0) (<= (* a a) n) (< n (* (+ a 1) (+ a 1))) (<= (* b b) n) (< n (* (+ b 1) (+ b 1)))))
(assert (not (= a b)))
(set-info :status unsat)
(check-sat)
(pop)

; Cubes keep the order.
(push)
(declare-const a Int)
(declare-const b Int)
(assert (< a b))
(assert (not (< (* a a a) (* b b b))))
(set-info :status unsat)
(check-sat)
(pop)
