package org.parikhsmt.smtlib.parse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** How each command is written, for error messages. */
final class Usage {
  private static final Map<String, String> FORMS =
      byName(
          """
          (apply tactic)
          (assert term)
          (assert-soft term :weight number :id name)
          (check-sat)
          (check-sat-assuming (term ...))
          (check-sat-using tactic)
          (declare-const name sort)
          (declare-fun name (sort ...) sort)
          (declare-sort name arity)
          (declare-sort-parameter name)
          (declare-datatype name (constructor ...))
          (declare-datatypes ((name arity) ...) (datatype ...))
          (define-const name sort term)
          (define-fun name ((parameter sort) ...) sort term)
          (define-fun-rec name ((parameter sort) ...) sort term)
          (define-funs-rec (declaration ...) (term ...))
          (define-sort name (parameter ...) sort)
          (echo "text")
          (eval term)
          (exit)
          (get-assertions)
          (get-assignment)
          (get-info :keyword)
          (get-interpolant term term)
          (get-interpolants name ...)
          (get-model)
          (get-objectives)
          (get-option :keyword)
          (get-proof)
          (get-qe term)
          (get-unsat-assumptions)
          (get-unsat-core)
          (get-value (term ...))
          (maximize term)
          (minimize term)
          (pop levels)
          (push levels)
          (reset)
          (reset-assertions)
          (set-info :keyword value)
          (set-logic name)
          (set-option :keyword value)
          (simplify term)""");

  private Usage() {}

  static Set<String> commands() {
    return FORMS.keySet();
  }

  /** The form of a command, or "" if there is no such command. */
  static String of(String command) {
    return FORMS.getOrDefault(command, "");
  }

  private static Map<String, String> byName(String table) {
    Map<String, String> forms = new LinkedHashMap<>();
    for (String form : table.split("\n", -1)) {
      int space = form.indexOf(' ');
      forms.put(form.substring(1, space < 0 ? form.length() - 1 : space), form);
    }
    return forms;
  }
}
