package org.parikhsmt.count;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * An iterator that finds each element when it is asked for. After a failure it keeps failing, so
 * that a caller who goes on cannot take a broken-off sequence for the whole.
 */
abstract class Lookahead<T> implements Iterator<T> {
  private @Nullable T found;
  private boolean finished;
  private boolean searching;
  private @Nullable RuntimeException failure;

  /** The next element; null at the end. */
  abstract @Nullable T find();

  @Override
  public final boolean hasNext() {
    if (searching) {
      throw failure != null ? failure : new IllegalStateException("an earlier step failed");
    }
    if (found == null && !finished) {
      searching = true;
      try {
        found = find();
      } catch (RuntimeException e) {
        failure = e;
        throw e;
      }
      searching = false;
      finished = found == null;
    }
    return !finished;
  }

  @Override
  public final T next() {
    T element = hasNext() ? found : null;
    if (element == null) {
      throw new NoSuchElementException();
    }
    found = null;
    return element;
  }
}
