#!/bin/sh
# Prints a large script that is satisfiable and easy: large.sh SHAPE N.
# The shapes are let, and, plus, ite, definitions, numeral, chain, sum, clauses, distinct and rows.
awk -v shape="$1" -v n="$2" '
function declare(count,  i) { for (i = 0; i < count; i++) printf "(declare-const x%d Int)\n", i }
function nest(opening, core,  i) {
  for (i = 0; i < n; i++) printf opening, i, i
  printf "%s", core
  for (i = 0; i < n; i++) printf ")"
}
function all(operator,  i) { printf "(%s", operator; for (i = 0; i < n; i++) printf " x%d", i; printf ")" }
BEGIN {
  print "(declare-const y Int)"
  if (shape == "let") { printf "(assert "; nest("(let ((y (+ y %d))) ", "(> y 0)"); print ")" }
  else if (shape == "and") { printf "(assert "; nest("(and (> y %d) ", "true"); print ")" }
  else if (shape == "plus") { printf "(assert (< 0 "; nest("(+ %d ", "y"); print "))" }
  else if (shape == "ite") { printf "(assert (= 7 "; nest("(ite (= y %d) %d ", "0"); print "))" }
  else if (shape == "definitions") {
    print "(define-fun d0 () Bool (> y 0))"
    for (i = 1; i <= n; i++) printf "(define-fun d%d () Bool (and d%d (or d%d (> y %d))))\n", i, i - 1, i - 1, i
    printf "(assert d%d)\n", n
  } else if (shape == "numeral") { printf "(assert (> y "; for (i = 0; i < n; i++) printf "7"; print "))" }
  else if (shape == "chain") { declare(n); for (i = 1; i < n; i++) printf "(assert (< x%d x%d))\n", i - 1, i }
  else if (shape == "clauses") { declare(n); for (i = 0; i < n; i++) printf "(assert (or (< x%d 0) (> x%d 9)))\n", i, i }
  else if (shape == "sum" || shape == "distinct") {
    declare(n)
    for (i = 0; i < n; i++) printf "(assert (<= 1 x%d %d))\n", i, shape == "sum" ? 9 : n
    printf "(assert "
    if (shape == "sum") { printf "(= %d ", 4 * n; all("+"); printf ")" } else all("distinct")
    print ")"
  } else if (shape == "rows") {
    declare(1000)
    for (i = 0; i < 8 * n; i++)
      printf "(assert (<= (+ (* %d x%d) (* %d x%d) (* %d x%d)) %d))\n", i % 97 + 1, i % 1000, i % 89 + 1, i % 991, i % 83 + 1, i % 983, i
  } else { print "large.sh: unknown shape " shape > "/dev/stderr"; exit 2 }
  print "(check-sat)"
}'
