package org.parikhsmt.smtlib.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import org.parikhsmt.limit.Heap;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.quantify.Undecided;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Unsupported;
import org.parikhsmt.term.Walk;

/**
 * A term of the current command, and where it stands.
 *
 * @param sources the symbol at which each subterm that may be refused was first made
 */
public record Written(Expr term, Chunk chunk, Token first, Token last, Map<Expr, Token> sources) {
  public String text() {
    return chunk.text(first, last);
  }

  /** Runs a step on the term, and gives a refusal or a limit the position in the script. */
  public <T> T locating(Function<Expr, T> step) {
    try {
      return step.apply(term);
    } catch (Unsupported e) {
      throw refusal(e);
    } catch (LimitReached | Undecided e) {
      throw ScriptException.refused(chunk.start, "there is no answer: " + e.getMessage());
    } catch (TooLarge e) {
      if (e.reason.equals(Heap.EXHAUSTED)) {
        throw new OutOfMemoryError(e.reason);
      }
      throw ScriptException.refused(chunk.start, e.reason);
    }
  }

  /** Points at the innermost written symbol whose term holds the culprit. */
  private ScriptException refusal(Unsupported failure) {
    Token place = first;
    Set<Expr> holders = new HashSet<>();
    for (Expr e : Walk.subterms(List.of(term))) {
      if (e.equals(failure.culprit) || e.args().stream().anyMatch(holders::contains)) {
        holders.add(e);
        if (sources.containsKey(e)) {
          place = sources.get(e);
          break;
        }
      }
    }
    Expr culprit = failure.culprit.op() == Op.APPLY ? failure.culprit.arg(0) : failure.culprit;
    boolean direct =
        place.getText().equals(culprit.arity() == 0 ? culprit.name() : culprit.builtin().symbol());
    String where = direct ? "" : " in " + Text.name(place.getText());
    return chunk.refused(place, Unsupported.outside(Text.printable(failure.construct) + where));
  }
}
