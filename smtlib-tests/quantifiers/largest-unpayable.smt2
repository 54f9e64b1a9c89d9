; Nuggets come in boxes of 6, 9 and 20. What is the largest number that cannot be bought?
(define-fun payable ((n Int)) Bool
  (exists ((a Int) (b Int) (c Int))
    (and (>= a 0) (>= b 0) (>= c 0) (= n (+ (* 6 a) (* 9 b) (* 20 c))))))
(declare-const largest Int)
(assert (not (payable largest)))
(push)
(assert (forall ((n Int)) (! (=> (> n largest) (payable n)) :pattern ((payable n)))))
(check-sat)
(get-value (largest (payable 44)))
(pop)
(maximize largest)
(check-sat)
(get-objectives)
