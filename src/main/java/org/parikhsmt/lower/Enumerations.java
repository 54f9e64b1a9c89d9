package org.parikhsmt.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.parikhsmt.term.Binders;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Quantifier;
import org.parikhsmt.term.Sort;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Value;
import org.parikhsmt.term.Walk;

/**
 * Spells out each quantifier over an enumeration, as a conjunction or a disjunction of its
 * instances.
 */
final class Enumerations extends Reduction {
  /** With more instances, the quantifier stays, and ranges over codes. */
  private static final long MOST_SUBTERMS = 200_000;

  private long left = MOST_SUBTERMS;

  Enumerations(Exprs exprs) {
    super(exprs, Trait.QUANTIFIER);
  }

  @Override
  Expr reduce(Expr e) {
    if (!(e.builtin() instanceof Quantifier quantifier) || !e.contains(Trait.ENUMERATION)) {
      return rebuilt(e);
    }
    Expr body = image(e.body());
    List<Expr> kept = new ArrayList<>();
    for (Expr variable : e.boundVariables()) {
      Sort sort = variable.sort();
      long size =
          sort.isEnumeration()
              ? (long) sort.constructors().size() * Walk.subterms(List.of(body)).size()
              : Long.MAX_VALUE;
      if (size > left) {
        kept.add(variable);
        continue;
      }
      left -= size;
      List<Expr> instances = new ArrayList<>();
      for (Value member : sort.members()) {
        // Quantifiers may not share their variables.
        instances.add(
            Binders.apart(
                exprs.substitute(body, Map.of(variable, exprs.constant(sort, member))),
                exprs,
                (made, source) -> {}));
      }
      body = exprs.apply(quantifier == Quantifier.EXISTS ? Op.OR : Op.AND, instances);
    }
    return exprs.quantify(quantifier, kept, body);
  }
}
