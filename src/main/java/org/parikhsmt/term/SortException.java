package org.parikhsmt.term;

/** An operator was applied to the wrong number or sort of arguments. */
public final class SortException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  SortException(String message) {
    super(message);
  }
}
