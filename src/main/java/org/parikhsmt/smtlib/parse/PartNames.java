package org.parikhsmt.smtlib.parse;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.math.IntList;
import org.parikhsmt.smtlib.lex.Chunk;

/**
 * Collects the arguments of {@code get-interpolants}: a tree in post-order. Each name, or {@code
 * (and name ...)}, is the parent of all that stands before it in its list.
 */
public final class PartNames {
  /** The names of each node, and the first node of its subtree. */
  public final List<List<Token>> names = new ArrayList<>();

  public final List<Integer> starts = new ArrayList<>();

  /** The first node of each list that is open. */
  private final IntList lists = IntList.of(0);

  private final Chunk chunk;
  private boolean opened;

  /** The number of lists that are open for an {@code and}. */
  private int groups;

  /** The parenthesis of the subtree that has just closed, which still needs a parent. */
  private @Nullable Token orphan;

  PartNames(Chunk chunk) {
    this.chunk = chunk;
  }

  void open(Token parenthesis) {
    requireGroup(parenthesis, groups == 0 || !opened);
    lists.add(names.size());
    opened = true;
  }

  void name(Token name) {
    if (opened && name.getText().equals("and")) {
      if (groups++ == 0) {
        add(lists.get(lists.size() - 2));
      }
    } else {
      requireGroup(name, groups == 0 || !opened);
      if (groups == 0) {
        add(lists.last());
      }
      names.get(names.size() - 1).add(name);
    }
    opened = false;
  }

  private void add(int start) {
    names.add(new ArrayList<>());
    starts.add(start);
    orphan = null;
  }

  void close(Token parenthesis) {
    lists.pop();
    orphan = groups == 0 ? parenthesis : null;
    groups = Math.max(0, groups - 1);
  }

  Command command() {
    if (orphan != null) {
      throw chunk.malformed(orphan, "the last part must be the root, and not a subtree");
    }
    return new Command.Interpolants(this);
  }

  private void requireGroup(Token place, boolean fits) {
    if (!fits) {
      throw chunk.malformed(place, "an 'and' of parts cannot hold a subtree");
    }
  }
}
