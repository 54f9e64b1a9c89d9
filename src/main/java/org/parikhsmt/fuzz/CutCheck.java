package org.parikhsmt.fuzz;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.parikhsmt.Engine;
import org.parikhsmt.fuzz.Oracle.Opinion;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.script.Check;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Cuts;
import org.parikhsmt.fuzz.script.Quantifiers;
import org.parikhsmt.fuzz.script.Sexp;
import org.parikhsmt.smtlib.interpret.Configuration;

/**
 * Cuts the first unsatisfiable check of a script into parts, and has Z3 judge their interpolants.
 */
record CutCheck(Configuration configuration, Oracle oracle, long seed) {
  static final String NAME = "interpolants";

  /** Polls follow the work counter, so this limit cuts every run of a case at the same point. */
  private static final long POLLS = 3_000;

  Grades run(CommandList script) {
    for (Check query : script.queries()) {
      if (oracle.decide(query) == Opinion.UNSAT) {
        return judge(Cuts.of(query, seed), query);
      }
    }
    return new Grades(List.of(), Optional.empty());
  }

  private Grades judge(Cuts cuts, Check query) {
    AtomicLong polled = new AtomicLong();
    List<Sexp> replies =
        new Conversation(configuration, () -> polled.incrementAndGet() > POLLS).send(cuts.script());
    Sexp reply = replies.get(replies.size() - 1);
    if (reply.head().equals("error")) {
      String message = reply.toString();
      return message.contains("internal") || message.contains("satisfiable")
          ? wrong(message, cuts)
          : graded(Grade.UNKNOWN);
    } else if (reply.size() != cuts.parts().size() - 1) {
      return wrong("the reply is " + reply, cuts);
    }
    // A bound variable may have the name of a local constant.
    boolean quantified = !Quantifiers.boundSorts(List.of(reply)).isEmpty();
    // The other engines may give up on an elimination, which leaves its quantifier.
    if (quantified
        && configuration.settings().engine() == Engine.AUTO
        && !mayNeedQuantifiers(query)) {
      return wrong("a needless quantifier in " + reply, cuts);
    }
    boolean confirmed = true;
    for (int node = 0; node < cuts.parts().size(); node++) {
      Opinion denial = oracle.decide(cuts.denial(node, reply.items()));
      if (denial == Opinion.SAT) {
        return wrong("Z3 refutes the step to part " + node + " of " + reply, cuts);
      } else if (!quantified && !cuts.strangers(node, reply.get(node)).isEmpty()) {
        return wrong("part " + node + " does not share the symbols of " + reply.get(node), cuts);
      }
      confirmed &= denial == Opinion.UNSAT;
    }
    return graded(confirmed ? Grade.AGREED : Grade.UNCONFIRMED);
  }

  private static boolean mayNeedQuantifiers(Check query) {
    CommandList script = query.asOneAssertion();
    return query.mayBeUndecidable()
        || script.text().contains("(Array ")
        || script.text().contains("BitVec")
        || (script.text().contains("(declare-datatype")
            && !Quantifiers.boundSorts(script.commands()).isEmpty());
  }

  private static Grades graded(Grade grade) {
    return new Grades(List.of(grade), Optional.empty());
  }

  private static Grades wrong(String detail, Cuts cuts) {
    Fault fault = new Fault(Fault.Kind.INTERPOLANT, NAME, detail + "\n" + cuts.script());
    return new Grades(List.of(Grade.WRONG), Optional.of(fault));
  }
}
