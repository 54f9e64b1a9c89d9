; A client that counts lines: one for each command, with Z3's options and any logic accepted.
(set-option :print-success true) ; a comment after a command
(set-option :diagnostic-output-channel "stdout")
(set-option :smtlib2_compliant true)
(set-option :smt.core.minimize true)
(set-option :auto-config false)
(set-logic QF_UFNIA)
(declare-fun unused (Int) Real)
(declare-const x Int)
(assert (= (- x) 5))
(check-sat)
(get-model)
(reset)
(exit)
