package org.parikhsmt.explain;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.Conjunction;
import org.parikhsmt.linear.Constraint;
import org.parikhsmt.linear.EquationSystem;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.LinearSystem;
import org.parikhsmt.linear.StandardForm;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Valuation;

/**
 * A conjunction as {@code A x = b, x >= 0}, with a name for everything. There is no presolve, so
 * that people recognise their variables, and no upper bound, because the paper has none.
 */
public final class NamedSystem {
  private static final int TERM_LENGTH = 60;

  private final Conjunction conjunction;
  private final StandardForm form;
  private final EquationSystem equations;
  private final Set<String> taken = new HashSet<>();
  private final List<String> variables = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> meanings = new ArrayList<>();
  private final List<String> sources = new ArrayList<>();
  private final String constantName;
  private int slacks;

  public NamedSystem(Conjunction conjunction) {
    this.conjunction = conjunction;
    // As bounds, the equations on one variable would vanish into a shift and leave nothing to see.
    Map<Boolean, List<Constraint>> pinning =
        conjunction.system().constraints().stream()
            .map(NamedSystem::upright)
            .collect(partitioningBy(c -> c.isEquation() && c.form().size() == 1));
    List<Constraint> pins = requireNonNull(pinning.get(true));
    form =
        StandardForm.of(
            new LinearSystem(conjunction.variables().size(), requireNonNull(pinning.get(false))));
    equations = withRows(form, pins).withoutUpperBounds();
    for (Expr term : conjunction.variables()) {
      if (term.op() == Op.VARIABLE) {
        taken.add(Printer.symbol(term.name()));
      }
    }
    for (Expr term : conjunction.variables()) {
      variables.add(Wording.term(term, TERM_LENGTH));
    }
    constantName = fresh("b");
    form.rows().forEach(row -> sources.add(describe(row)));
    pins.forEach(pin -> sources.add(describe(pin)));
    form.columns().forEach(this::name);
    new TreeMap<>(form.equations().upperBounds())
        .forEach(
            (column, upper) -> {
              String bound = names.get(column) + " <= " + upper;
              sources.add(bound);
              addSlack(bound);
            });
  }

  private static EquationSystem withRows(StandardForm form, List<Constraint> pins) {
    EquationSystem given = form.equations();
    List<LinearForm> rows = new ArrayList<>(given.rows());
    List<BigInteger> sides = new ArrayList<>(given.rightSide());
    for (Constraint pin : pins) {
      Affine left =
          form.variables().get(pin.form().variableAt(0)).times(pin.form().coefficientAt(0));
      rows.add(left.form());
      sides.add(requireNonNull(pin.upper()).subtract(left.constant()));
    }
    return new EquationSystem(given.columns(), rows, sides, given.upperBounds());
  }

  /** Turns {@code -x - y <= -8} back into the {@code x + y >= 8} that was probably written. */
  private static Constraint upright(Constraint given) {
    BigInteger upper = given.upper();
    if (given.lower() != null
        || upper == null
        || given.form().size() == 0
        || given.form().coefficientAt(0).signum() > 0) {
      return given;
    }
    return new Constraint(given.form().negate(), upper.negate(), null, given.origin());
  }

  private void name(StandardForm.Column column) {
    int index = column.index();
    if (column.role() == StandardForm.Role.SLACK) {
      addSlack(sources.get(index));
      return;
    }
    Expr term = conjunction.variables().get(index);
    String variable = variables.get(index);
    boolean declared = term.op() == Op.VARIABLE;
    String stem = declared ? variable : term.op().symbol() + "#" + (index + 1);
    BigInteger shift = form.variables().get(index).constant();
    switch (column.role()) {
      case POSITIVE_PART -> add(fresh(stem + "⁺"), "the positive part of " + variable);
      case NEGATIVE_PART -> add(fresh(stem + "⁻"), "the negative part of " + variable);
      case BELOW_UPPER ->
          add(
              fresh(stem + "'"),
              Wording.sum(Affine.of(shift).minus(Affine.variable(index)), variables::get));
      default -> {
        Affine meaning = Affine.variable(index).plus(shift.negate());
        String name = shift.signum() != 0 ? fresh(stem + "'") : declared ? stem : fresh(stem);
        add(name, Wording.sum(meaning, variables::get));
      }
    }
  }

  private void addSlack(String constraint) {
    add(fresh("s" + ++slacks), "the slack of " + constraint);
  }

  private void add(String name, String meaning) {
    names.add(name);
    meanings.add(meaning);
  }

  private String fresh(String wish) {
    String name = wish;
    while (!taken.add(name)) {
      name += "_";
    }
    return name;
  }

  private String describe(Constraint row) {
    String sum = Wording.sum(row.form(), variables::get);
    if (row.isEquation()) {
      return sum + " = " + row.lower();
    }
    if (row.upper() == null) {
      return sum + " >= " + row.lower();
    }
    return (row.lower() == null ? "" : row.lower() + " <= ") + sum + " <= " + row.upper();
  }

  public EquationSystem equations() {
    return equations;
  }

  /** The name of a column; no two are alike. */
  public String name(int column) {
    return names.get(column);
  }

  /** The name of a letter or of a vertex's label: 0 is the constant b, and i is column i - 1. */
  public String label(int label) {
    return label == 0 ? constantName : name(label - 1);
  }

  /** What a column measures, in the user's variables. */
  public String meaning(int column) {
    return meanings.get(column);
  }

  /** The constraint that a row stands for. */
  public String source(int row) {
    return sources.get(row);
  }

  /** A row as an equation between the names. */
  public String row(int row) {
    return Wording.sum(equations.rows().get(row), names::get)
        + " = "
        + equations.rightSide().get(row);
  }

  /** The rows and the numbered columns, one to a line, for the comment that heads an export. */
  public List<String> legend() {
    List<String> lines = new ArrayList<>();
    for (int j = 0; j < equations.rows().size(); j++) {
      lines.add(Wording.line("row " + (j + 1) + ": " + row(j)));
    }
    for (int i = 0; i < equations.columns(); i++) {
      String meaning = meaning(i).equals(name(i)) ? "" : ", which is " + meaning(i);
      lines.add(Wording.line("column " + (i + 1) + ": " + name(i) + meaning));
    }
    return lines;
  }

  /** The solution of the equations that a model of the conjunction stands for. */
  public List<BigInteger> solution(Valuation model) {
    List<BigInteger> values = new ArrayList<>(List.of(form.forward(conjunction.point(model))));
    for (int i = 0; i < form.equations().columns(); i++) {
      if (form.equations().upper(i) != null) {
        values.add(requireNonNull(form.equations().upper(i)).subtract(values.get(i)));
      }
    }
    if (!equations.holdsAt(values.toArray(BigInteger[]::new))) {
      throw new IllegalStateException("the model does not solve the standard form");
    }
    return values;
  }
}
