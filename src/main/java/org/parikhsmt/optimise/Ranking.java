package org.parikhsmt.optimise;

/** How several objectives rank. It mirrors the public {@code Objective.Priority}. */
public enum Ranking {
  LEXICOGRAPHIC,
  BOX,
  PARETO
}
