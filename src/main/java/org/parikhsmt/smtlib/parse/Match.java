package org.parikhsmt.smtlib.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.SortException;

/**
 * The cases of a {@code match} on an enumeration while they are being read, and the testers of its
 * constructors.
 */
final class Match {
  private final Token keyword;
  private final Expr subject;
  private final Context context;
  private final Chunk chunk;
  private final Set<Expr> covered = new HashSet<>();
  private final List<Expr> tests = new ArrayList<>();
  private final List<Expr> results = new ArrayList<>();

  Match(Token keyword, Expr subject, Context context, Chunk chunk) {
    if (!subject.sort().isEnumeration()) {
      throw chunk.malformed(
          keyword,
          "'match' takes a term of a datatype, not one of sort "
              + Text.shown(subject.sort().toString()));
    }
    this.keyword = keyword;
    this.subject = subject;
    this.context = context;
    this.chunk = chunk;
  }

  /** The constant that a name stands for, if it is a constructor's. */
  static @Nullable Expr constructor(String name, Context context) {
    return context.symbols.get(name) instanceof Meaning.Value value
            && value.source() == Meaning.Source.CONSTRUCTOR
        ? value.term()
        : null;
  }

  /**
   * Starts a case. A name that is none of the subject's constructors catches all, and is bound to
   * the subject.
   */
  void pattern(Token name, boolean bare, Locals locals) {
    Expr constant = constructor(name.getText(), context);
    if (constant != null && constant.sort().equals(subject.sort())) {
      covered.add(constant);
      tests.add(context.exprs.apply(Op.EQ, subject, constant));
    } else if (bare) {
      tests.add(context.exprs.bool(true));
      locals.add(name, subject);
    } else {
      throw chunk.malformed(
          name,
          Text.name(name.getText())
              + " is no constructor of "
              + Text.shown(subject.sort().toString()));
    }
  }

  void result(Expr term) {
    results.add(term);
  }

  /** The first case that fits counts. */
  Expr term() {
    if (covered.size() < subject.sort().constructors().size()
        && !tests.contains(context.exprs.bool(true))) {
      throw chunk.malformed(keyword, "the cases of 'match' leave out a constructor");
    }
    Expr term = results.get(results.size() - 1);
    for (int i = results.size() - 2; i >= 0; i--) {
      try {
        term = context.exprs.apply(Op.ITE, tests.get(i), results.get(i), term);
      } catch (SortException e) {
        throw chunk.malformed(keyword, "the cases of 'match' must all have one sort");
      }
    }
    return term;
  }
}
