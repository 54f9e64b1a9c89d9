package org.parikhsmt.fuzz.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.parikhsmt.product.Expansion;
import org.parikhsmt.smtlib.interpret.ScriptReader;
import org.parikhsmt.smtlib.lex.ScriptException;

/**
 * One check of a script, standing alone.
 *
 * @param definitions the declarations and definitions in force; a named assertion is a definition
 * @param anonymous the assertions without a name
 * @param names the names of the other assertions
 * @param assumptions the literals that this check assumes
 * @param objectives the commands that state objectives, after the one that sets their priority
 * @param mayOmit whether a model may leave out constants that do not matter, as it may once {@code
 *     reset-assertions} has dropped them
 */
public record Check(
    List<Sexp> definitions,
    List<Sexp> anonymous,
    List<Sexp> names,
    List<Sexp> assumptions,
    List<Sexp> objectives,
    boolean mayOmit) {

  /** The declared constants, each with its sort, "Int" or "Bool". */
  public Map<String, String> constants() {
    Map<String, String> sorts = new LinkedHashMap<>();
    for (Sexp command : definitions) {
      String sort = CommandList.declaredSort(command);
      if (sort.equals("Int") || sort.equals("Bool")) {
        sorts.put(command.get(1).symbol(), sort);
      }
    }
    return sorts;
  }

  /**
   * Whether it has products of unknowns, or quantifiers beside functions, arrays or declared sorts,
   * where no solver is complete.
   */
  public boolean mayBeUndecidable() {
    return hasQuantifiedFunctions() || hasProducts();
  }

  private boolean hasProducts() {
    try {
      return Expansion.anyProduct(ScriptReader.parse(asOneAssertion().text()).formulas());
    } catch (ScriptException unread) {
      return false;
    }
  }

  private boolean hasQuantifiedFunctions() {
    return !Quantifiers.boundSorts(asOneAssertion().commands()).isEmpty()
        && definitions.stream()
            .anyMatch(
                command ->
                    command.head().equals("declare-sort")
                        || command.toString().contains("(Array ")
                        || (command.head().equals("declare-fun") && command.get(2).size() > 0));
  }

  /** The formulas that an unsatisfiable core may leave out. */
  public List<Sexp> optional() {
    List<Sexp> all = new ArrayList<>(names);
    all.addAll(assumptions);
    return all;
  }

  /** The query with these formulas in place of the {@link #optional} ones. */
  public Check keeping(List<Sexp> formulas) {
    return new Check(definitions, anonymous, List.of(), formulas, objectives, mayOmit);
  }

  /** The query with further formulas that must hold. */
  public Check and(List<Sexp> formulas) {
    List<Sexp> all = optional();
    all.addAll(formulas);
    return keeping(all);
  }

  /** The check as a script of its own, with the assertions as they were written. */
  public String forProofChecker() {
    Set<String> named = names.stream().map(Sexp::symbol).collect(Collectors.toSet());
    StringBuilder text = new StringBuilder("(set-logic QF_UFLIA)");
    for (Sexp command : definitions) {
      Sexp written =
          named.contains(command.get(1).symbol())
              ? Sexp.call(
                  "assert", Sexp.call("!", command.get(4), Sexp.atom(":named"), command.get(1)))
              : command;
      text.append(written.rewrite(Check::parallelLet));
    }
    Stream.concat(anonymous.stream(), assumptions.stream())
        .forEach(formula -> text.append(Sexp.call("assert", formula.rewrite(Check::parallelLet))));
    return text.append("(check-sat)(get-proof)").toString();
  }

  /**
   * The checker lets each binding see the ones before it, so all are first made under other names.
   */
  private static Sexp parallelLet(Sexp term) {
    if (!term.head().equals("let")) {
      return term;
    }
    List<Sexp> outer = new ArrayList<>();
    List<Sexp> inner = new ArrayList<>();
    for (Sexp binding : term.get(1).items()) {
      Sexp name = Sexp.atom("|let " + binding.get(0).symbol() + "|");
      outer.add(binding.with(0, name));
      inner.add(binding.with(1, name));
    }
    return Sexp.call("let", Sexp.list(outer), term.with(1, Sexp.list(inner)));
  }

  /** The definitions and one {@code assert}, which is the form that JavaSMT parses. */
  public CommandList asOneAssertion() {
    List<Sexp> formulas = new ArrayList<>(List.of(Sexp.atom("true")));
    formulas.addAll(anonymous);
    formulas.addAll(optional());
    List<Sexp> commands = new ArrayList<>(definitions);
    commands.add(Sexp.call("assert", Sexp.call("and", formulas)));
    return new CommandList(commands);
  }
}
