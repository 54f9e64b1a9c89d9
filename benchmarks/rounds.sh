#!/bin/sh
# Prints a script of small push/assert/check/pop rounds: 10,000, or as many as the argument says.
awk -v rounds="${1:-10000}" 'BEGIN {
  print "(declare-const x Int) (declare-const y Int) (assert (>= x 0)) (assert (>= y 0))"
  for (i = 0; i < rounds; i++)
    printf "(push 1) (declare-const z%d Int) (assert (= (+ (* 3 x) (* 5 y)) (+ z%d %d))) (assert (<= 0 z%d 1)) (check-sat) (pop 1)\n", i, i, i % 50, i
}'
