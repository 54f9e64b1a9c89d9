; At 32 bits, no method gets through these value by value.

; Find the shift and the factor that multiply by 37.
(push)
(declare-const c (_ BitVec 32))
(declare-const s (_ BitVec 32))
(assert (forall ((x (_ BitVec 32))) (= (bvadd (bvshl x s) (bvmul c x)) (bvmul x (_ bv37 32)))))
(assert (bvult c (_ bv6 32)))
(set-info :status sat)
(check-sat)
(pop)

; Find the constants that round up to a multiple of 16.
(push)
(declare-const m (_ BitVec 32))
(declare-const k (_ BitVec 32))
(assert (forall ((x (_ BitVec 32))) (= (bvand (bvadd x k) m) (bvmul (bvudiv (bvadd x (_ bv15 32)) (_ bv16 32)) (_ bv16 32)))))
(set-info :status sat)
(check-sat)
(pop)

; No two masks add one.
(push)
(declare-const a (_ BitVec 32))
(declare-const b (_ BitVec 32))
(assert (forall ((x (_ BitVec 32))) (= (bvor (bvand x a) b) (bvadd x (_ bv1 32)))))
(set-info :status unsat)
(check-sat)
(pop)

; When an equation has a solution: the instance is at a term.
(push)
(declare-const s (_ BitVec 32))
(declare-const t (_ BitVec 32))
(assert (not (= (exists ((x (_ BitVec 32))) (= (bvor x s) t)) (= (bvor t s) t))))
(set-info :status unsat)
(check-sat)
(pop)

; The same for an inequality.
(push)
(declare-const s (_ BitVec 32))
(declare-const t (_ BitVec 32))
(assert (not (= (exists ((x (_ BitVec 32))) (bvugt (bvand x s) t)) (bvult t s))))
(set-info :status unsat)
(check-sat)
(pop)

; The inner variable is a function of the outer one.
(push)
(assert (forall ((x (_ BitVec 32))) (exists ((y (_ BitVec 32))) (= (bvxor y (bvlshr x (_ bv1 32))) (bvadd x (_ bv3 32))))))
(set-info :status sat)
(check-sat)
(pop)

; A monotone function.
(push)
(declare-fun f ((_ BitVec 32)) (_ BitVec 32))
(declare-const a (_ BitVec 32))
(declare-const b (_ BitVec 32))
(assert (forall ((x (_ BitVec 32)) (y (_ BitVec 32))) (=> (bvule x y) (bvule (f x) (f y)))))
(assert (bvugt (f (bvand a b)) (f a)))
(set-info :status unsat)
(check-sat)
(pop)

; A function that is nowhere below its argument.
(push)
(declare-fun f ((_ BitVec 32)) (_ BitVec 32))
(declare-const a (_ BitVec 32))
(assert (forall ((x (_ BitVec 32))) (bvuge (f x) x)))
(assert (= (f a) (_ bv9 32)))
(set-info :status sat)
(check-sat)
(pop)
