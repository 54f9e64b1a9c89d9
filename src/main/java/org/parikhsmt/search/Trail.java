package org.parikhsmt.search;

import java.util.Arrays;
import org.parikhsmt.math.IntList;

/**
 * The current assignment, in the order in which it was made. Literal {@code 2v} says that variable
 * v is true, and {@code 2v + 1} that it is false.
 */
public final class Trail {
  /** The reason of a decision. A clause is its reference; a propagator is one of those below. */
  static final int DECIDED = -1;

  static final int BY_THRESHOLD = -2;

  /** The first theory; the others count downwards. */
  static final int BY_THEORY = -3;

  /** By literal: 1 if true, -1 if false, 0 if unassigned. */
  byte[] values = new byte[32];

  int[] levels = new int[16];
  int[] reasons = new int[16];
  int[] positions = new int[16];
  int[] literals = new int[16];
  int size;
  int variables;

  /** How many of them have been eliminated. Those get no value. */
  int eliminated;

  /** Where each decision level after level 0 starts. */
  final IntList starts = new IntList();

  /** The theory that the search is calling, as a reason. */
  int speaker = BY_THEORY;

  Trail() {}

  int addVariable() {
    if (variables == levels.length) {
      values = Arrays.copyOf(values, 4 * variables);
      levels = Arrays.copyOf(levels, 2 * variables);
      reasons = Arrays.copyOf(reasons, 2 * variables);
      positions = Arrays.copyOf(positions, 2 * variables);
      literals = Arrays.copyOf(literals, 2 * variables);
    }
    return variables++;
  }

  boolean isComplete() {
    return size + eliminated == variables;
  }

  void assign(int literal, int reason) {
    assert values[literal] == 0 : "assigned twice";
    int variable = literal >> 1;
    values[literal] = 1;
    values[literal ^ 1] = -1;
    levels[variable] = starts.size();
    reasons[variable] = reason;
    positions[variable] = size;
    literals[size++] = literal;
  }

  void decide(int literal) {
    starts.add(size);
    assign(literal, DECIDED);
  }

  int unassignLast() {
    int literal = literals[--size];
    values[literal] = 0;
    values[literal ^ 1] = 0;
    return literal;
  }

  /** Assigns an unassigned literal that the theory can explain. */
  public void imply(int literal) {
    assign(literal, speaker);
  }

  public int size() {
    return size;
  }

  public int literalAt(int position) {
    return literals[position];
  }

  /** 1 if the literal is true, -1 if it is false, 0 if it is unassigned. */
  public int value(int literal) {
    return values[literal];
  }

  public int level() {
    return starts.size();
  }

  /** The level at which an assigned literal got its value. */
  public int levelOf(int literal) {
    return levels[literal >> 1];
  }

  /** Whether all these literals, from an index on, were true before a position. */
  public boolean holdBefore(IntList some, int from, int position) {
    for (int i = from; i < some.size(); i++) {
      if (!heldBefore(some.get(i), position)) {
        return false;
      }
    }
    return true;
  }

  /** The invariant: values, levels and positions all describe the list of literals. */
  boolean isSound() {
    int level = 0;
    for (int position = 0; position < size; position++) {
      while (level < starts.size() && starts.get(level) <= position) {
        level++;
      }
      int literal = literals[position];
      assert values[literal] == 1 && values[literal ^ 1] == -1
          : "a literal on the trail is not true";
      assert positions[literal >> 1] == position && levels[literal >> 1] == level : "wrong place";
      assert reasons[literal >> 1] != DECIDED || level == 0 || starts.get(level - 1) == position
          : "a decision inside a level";
    }
    int assigned = 0;
    for (int variable = 0; variable < variables; variable++) {
      assigned += Math.abs(values[2 * variable]);
    }
    return assigned == size;
  }

  /** Where on the trail an assigned literal, or its negation, stands. */
  public int positionOf(int literal) {
    return positions[literal >> 1];
  }

  /** Whether the literal was true before a position. */
  public boolean heldBefore(int literal, int position) {
    return values[literal] > 0 && positions[literal >> 1] < position;
  }
}
