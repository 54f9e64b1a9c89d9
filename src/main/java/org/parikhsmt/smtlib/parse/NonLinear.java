package org.parikhsmt.smtlib.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.ScriptException;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Walk;

/** Finds the place to blame for a term that is not linear. */
final class NonLinear {
  private NonLinear() {}

  /** Points at the innermost written symbol whose term holds the offending operator. */
  static ScriptException refusal(
      Expr root, Lowering.Failure failure, Map<Expr, Token> sources, Chunk chunk, Token first) {
    Token place = first;
    Set<Expr> holders = new HashSet<>();
    for (Expr e : Walk.subterms(List.of(root))) {
      if (e.equals(failure.culprit) || e.args().stream().anyMatch(holders::contains)) {
        holders.add(e);
        if (sources.containsKey(e)) {
          place = sources.get(e);
          break;
        }
      }
    }
    Marker marker = Marker.of(failure.culprit);
    boolean direct =
        place.getText().equals(marker != null ? marker.symbol() : failure.culprit.op().symbol());
    return chunk.refused(
        place,
        OtherTheories.outside(
            failure.construct + (direct ? "" : " in " + Text.name(place.getText()))));
  }
}
