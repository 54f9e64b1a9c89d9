package org.parikhsmt;

import java.util.function.Supplier;
import org.parikhsmt.count.Unanswerable;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.term.Unsupported;

/**
 * Thrown in place of an answer that would be partial or meaningless, wherever there is no {@link
 * Result} to say so.
 */
public final class NoAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why there is no answer. */
  private final Reason reason;

  NoAnswerException(Reason reason, String message, Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /**
   * Tells a limit from a question that cannot be answered.
   *
   * @return the limit that was reached, or {@link Reason#INCOMPLETE}, which the message explains
   */
  public Reason reason() {
    return reason;
  }

  /** Runs some work, and turns whatever may keep it from an answer into this exception. */
  static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (LimitReached e) {
      throw new NoAnswerException(Reason.of(e.limit().reason()), e.limit().reason(), e);
    } catch (OutOfMemoryError e) {
      throw new NoAnswerException(Reason.MEMORY, LimitReached.Limit.MEMORY.reason(), e);
    } catch (Unanswerable | Undecided | Unsupported | TooLarge e) {
      throw new NoAnswerException(Reason.INCOMPLETE, String.valueOf(e.getMessage()), e);
    }
  }
}
