#!/bin/sh
# Prints a quantified script that asks for the largest amount that the coins in the arguments cannot pay.
awk -v coins="${*:-6 9 20}" 'BEGIN {
  count = split(coins, coin, " ")
  for (i = 1; i <= count; i++) {
    variables = variables "(k" i " Int)"
    natural = natural " (>= k" i " 0)"
    sum = sum " (* " coin[i] " k" i ")"
  }
  print "(define-fun payable ((n Int)) Bool (exists (" variables ") (and" natural " (= n (+ 0" sum ")))))"
  print "(declare-const largest Int) (assert (not (payable largest)))"
  print "(assert (forall ((n Int)) (=> (> n largest) (payable n)))) (check-sat) (get-value (largest))"
}'
