package org.parikhsmt.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.term.Expr;

/** The stated bounds of all goals in force. Most scripts never ask, so facts are read on demand. */
public final class BoundsInForce {
  private final UndoLog log;
  private final StatedBounds bounds;
  private final List<List<Expr>> goals = new ArrayList<>();
  private int read;

  public BoundsInForce(UndoLog log) {
    this.log = log;
    bounds = new StatedBounds(log);
  }

  public void add(List<Expr> facts) {
    if (!facts.isEmpty()) {
      log.add(goals, facts);
    }
  }

  public StatedBounds get(Budget budget) {
    int before = read;
    if (before < goals.size()) {
      log.onPop(() -> read = before);
    }
    for (; read < goals.size(); read++) {
      bounds.read(goals.get(read), budget);
    }
    return bounds;
  }
}
