package org.parikhsmt.smtlib.interpret;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The options that are true or false and have an effect, each with the names that solvers give it.
 */
public enum Switch {
  PRINT_SUCCESS("print-success"),
  GLOBAL_DECLARATIONS("global-declarations global-decls"),
  CORES("produce-unsat-cores unsat-core"),
  MINIMAL_CORES("minimal-cores minimal-unsat-cores smt.core.minimize sat.core.minimize"),
  PROOFS("produce-proofs proof"),
  /** Clients set it, but a request for interpolants needs no warning. */
  INTERPOLANTS("produce-interpolants"),
  /** Each interpolant is verified before it is given. */
  CHECK_INTERPOLANTS("check-interpolants interpolant-check-mode"),
  ASSERTION_TEXT("produce-assertions interactive-mode"),
  /** A model follows every {@code sat}. */
  PRINT_MODELS("dump-models"),
  /** A core follows every {@code unsat}. */
  PRINT_CORES("dump-unsat-cores"),
  /** A core may also have assertions without a name, which it gives by their lines. */
  CORE_LINES("core-lines"),
  /** Each check reports on the diagnostic channel. */
  PRINT_STATISTICS("stats"),
  SINGLE_LINE("pp.single-line"),
  DECIMALS("pp.decimal");

  private final String names;

  Switch(String names) {
    this.names = " " + names + " ";
  }

  /** Z3 reads a name alike with hyphens or underscores, and in either case. */
  public static String spelling(String name) {
    return name.replace('_', '-').toLowerCase(Locale.ROOT);
  }

  public static @Nullable Switch named(String name) {
    for (Switch candidate : values()) {
      if (candidate.names.contains(" " + spelling(name) + " ")) {
        return candidate;
      }
    }
    return null;
  }

  /** Its first name. */
  public String option() {
    return names.substring(1, names.indexOf(' ', 1));
  }
}
