package org.parikhsmt.encode;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.BOX_VALUES;
import static org.parikhsmt.tuning.Parameter.DIFFERENCE_LOGIC;
import static org.parikhsmt.tuning.Parameter.DOMAIN_LITERALS;
import static org.parikhsmt.tuning.Parameter.DOMAIN_ROWS_IN_SIMPLEX;
import static org.parikhsmt.tuning.Parameter.PROPOSE_POINTS;
import static org.parikhsmt.tuning.Parameter.SMALL_DOMAIN;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.integer.Query;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.Affine;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.linear.Sums;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.rewrite.BoundsInForce;
import org.parikhsmt.rewrite.Goal;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.theory.difference.DifferenceTheory;
import org.parikhsmt.theory.domain.DomainTheory;
import org.parikhsmt.theory.function.FunctionTheory;
import org.parikhsmt.theory.linear.LinearTheory;
import org.parikhsmt.tuning.Tuning;

/**
 * Hands each atom {@code sum <= number} to the theory that suits it. While every atom is a
 * difference, that theory has them all. Once a {@code distinct} has brought small domains in, atoms
 * over those go there. The simplex takes the rest, and shares the bounds of a variable that is in
 * both.
 */
public final class TheoryAtoms {
  /** Difference logic holds atoms, and one has come that it cannot take. */
  public static final class BeyondDifferences extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BeyondDifferences() {
      super(null, null, false, false);
    }
  }

  private final Cdcl cdcl;
  private final DomainTheory domains;
  private final DifferenceTheory differences;
  private final LinearTheory linear;
  private final FunctionTheory functions;
  private final Tuning tuning;
  final UndoLog log = new UndoLog();
  private final BoundsInForce bounds = new BoundsInForce(log);
  private final Map<Expr, Affine> variables = new HashMap<>();
  private final Map<Integer, Expr> leaves = new HashMap<>();
  private final Map<Expr, LinearForm> sums = new HashMap<>();

  /** The variables of the atoms that the simplex has. */
  private final Set<Integer> inSimplex = new HashSet<>();

  private final Shape shape = new Shape();
  private boolean onlyDifferences;

  /** In a search for a small model, this takes every atom, and no long {@code distinct} holds. */
  private final @Nullable UnaryBox box;

  /** The values of all small domains together. */
  private long values;

  /** Makes the theories, and adds them to the search. */
  public TheoryAtoms(Cdcl cdcl, Query query, Tuning tuning) {
    this.cdcl = cdcl;
    this.tuning = tuning;
    domains = new DomainTheory(cdcl, query.budget());
    differences = new DifferenceTheory(cdcl, query.budget());
    linear = new LinearTheory(cdcl, query, tuning.isOn(PROPOSE_POINTS));
    functions = new FunctionTheory(cdcl.trail(), query.budget());
    cdcl.addTheory(functions);
    cdcl.addTheory(domains);
    cdcl.addTheory(differences);
    cdcl.addTheory(linear);
    onlyDifferences = tuning.isOn(DIFFERENCE_LOGIC);
    box =
        tuning.isOn(BOX_VALUES) ? new UnaryBox(cdcl, tuning.get(BOX_VALUES), query.budget()) : null;
  }

  /** Starts on a query. */
  public void begin(Query query) {
    domains.begin(query.budget(), query.searches().contains("sweep"));
    differences.begin(query.budget());
    functions.begin(query.budget());
    linear.begin(query);
  }

  public LinearTheory linear() {
    return linear;
  }

  public FunctionTheory functions() {
    return functions;
  }

  /**
   * Asks for models in which these variables differ, where that costs nothing; false if none is new
   * to that.
   */
  public boolean spread(List<Expr> some) {
    boolean any = false;
    leaveDifferences();
    for (Expr leaf : some) {
      Affine known = variables.get(leaf);
      if (known != null && !domains.has(known.form().variableAt(0))) {
        any |= linear.spread(known.form().variableAt(0));
      }
    }
    return any;
  }

  public Shape shape() {
    return shape;
  }

  /** Makes the variables of a goal's {@code distinct}s known, before any of its atoms is placed. */
  void declare(Goal goal, Budget budget) {
    bounds.add(goal.facts());
    for (Expr distinct : goal.distincts()) {
      leaveDifferences();
      makeSmall(members(distinct), budget);
    }
  }

  /** Makes an atom's variables known. */
  void declare(Expr atom, Budget budget) {
    LinearForm form = sums.get(atom.arg(0));
    if (form == null) {
      form = Sums.flatten(atom.arg(0), null, this::variable, budget).form();
      log.put(sums, atom.arg(0), form);
    }
    shape.note(form, atom.arg(1).number(), tuning);
    if (onlyDifferences
        && !DifferenceTheory.accepts(
            form.coefficientAt(0).signum() > 0 ? form : form.negate(), atom.arg(1).number())) {
      leaveDifferences();
    }
  }

  private void leaveDifferences() {
    if (!differences.isEmpty()) {
      throw new BeyondDifferences();
    }
    onlyDifferences = false;
  }

  private Affine variable(Expr leaf) {
    assert leaf.op() == Op.VARIABLE : leaf + " has not been rewritten";
    Affine variable = variables.get(leaf);
    if (variable == null) {
      variable = Affine.variable(linear.addVariable());
      log.put(variables, leaf, variable);
      log.put(leaves, variable.form().variableAt(0), leaf);
    }
    return variable;
  }

  /** The literal of a declared atom, whose sum has coprime coefficients and no constant. */
  int literal(Expr atom, Budget budget) {
    LinearForm form = requireNonNull(sums.get(atom.arg(0)));
    BigInteger bound = atom.arg(1).number();
    return form.coefficientAt(0).signum() > 0
        ? atMost(form, bound, budget)
        : atMost(form.negate(), bound.negate().subtract(ONE), budget) ^ 1;
  }

  private int atMost(LinearForm form, BigInteger bound, Budget budget) {
    if (onlyDifferences) {
      return differences.atMost(form, bound);
    }
    if (box != null) {
      for (int variable : form.variables()) {
        if (!box.has(variable)) {
          box.confine(variable, rangeOf(variable, budget));
        }
      }
      return box.atMost(form, bound);
    }
    if (values == 0 || !makeSmall(form.variables(), budget) || !fitsWords(form)) {
      return inSimplex(form, bound);
    }
    int literal = domains.atMost(form, bound);
    shape.hasDomainRows |= form.size() > 1;
    if (form.size() > 1 && tuning.isOn(DOMAIN_ROWS_IN_SIMPLEX)) {
      equate(literal, inSimplex(form, bound));
    }
    return literal;
  }

  private Range rangeOf(int variable, Budget budget) {
    return bounds.get(budget).of(requireNonNull(leaves.get(variable)));
  }

  private boolean fitsWords(LinearForm form) {
    BigInteger width = ZERO;
    for (int i = 0; i < form.size(); i++) {
      width =
          width.add(form.coefficientAt(i).abs().multiply(domains.range(form.variableAt(i)).size()));
    }
    return width.bitLength() <= DomainTheory.MAX_BITS;
  }

  /**
   * The literal of {@code x = number} for two atoms that say just that of a small domain, or -1.
   */
  int equality(Expr atMost, Expr below) {
    Affine variable = atMost.arg(0).equals(below.arg(0)) ? variables.get(atMost.arg(0)) : null;
    BigInteger value = atMost.arg(1).number();
    return variable != null
            && domains.has(variable.form().variableAt(0))
            && below.arg(1).number().add(ONE).equals(value)
        ? domains.is(variable.form().variableAt(0), value)
        : -1;
  }

  /** Whether all the variables have small domains, which they get now if they can. */
  private boolean makeSmall(int[] some, Budget budget) {
    Map<Integer, Range> fresh = new LinkedHashMap<>();
    long total = values;
    for (int variable : some) {
      if (!domains.has(variable)) {
        Range range = rangeOf(variable, budget);
        if (!range.isBounded()
            || range.least().bitLength() >= DomainTheory.MAX_BITS
            || range.size().compareTo(BigInteger.valueOf(tuning.get(SMALL_DOMAIN))) > 0) {
          return false;
        }
        total += fresh.put(variable, range) == null ? range.size().longValue() : 0;
      }
    }
    if (total > tuning.get(DOMAIN_LITERALS)) {
      return false;
    }
    if (!fresh.isEmpty()) {
      long before = values;
      log.onPop(() -> values = before);
      values = total;
    }
    fresh.forEach(
        (variable, range) -> {
          domains.addVariable(variable, range);
          if (inSimplex.contains(variable)) {
            share(variable);
          }
        });
    return true;
  }

  private int inSimplex(LinearForm form, BigInteger bound) {
    enterSimplex(form.variables());
    return linear.atMost(form, bound);
  }

  private void enterSimplex(int[] some) {
    for (int variable : some) {
      if (!inSimplex.contains(variable)) {
        log.add(inSimplex, variable);
        if (domains.has(variable)) {
          share(variable);
        }
      }
    }
  }

  /** Ties each bound of a small domain to the same bound in the simplex. */
  private void share(int variable) {
    LinearForm form = LinearForm.variable(variable);
    Range range = domains.range(variable);
    for (BigInteger bound = range.least().subtract(ONE);
        bound.compareTo(range.greatest()) <= 0;
        bound = bound.add(ONE)) {
      equate(domains.atMost(form, bound), linear.atMost(form, bound));
    }
  }

  private void equate(int literal, int atom) {
    linear.want(atom);
    linear.want(atom ^ 1);
    cdcl.addClause(IntList.of(literal ^ 1, atom));
    cdcl.addClause(IntList.of(literal, atom ^ 1));
  }

  /** Declares that the clauses rely on what a literal of an atom says. */
  void want(int literal) {
    if (onlyDifferences) {
      differences.want(literal);
    } else if (box != null) {
      box.want(literal);
    } else {
      linear.want(literal);
    }
  }

  /** The variables of a guarded {@code distinct}, each of whose terms is one plus a number. */
  private int[] members(Expr distinct) {
    return distinct.arg(1).args().stream()
        .mapToInt(term -> variable(term.arity() == 0 ? term : term.arg(0)).form().variableAt(0))
        .toArray();
  }

  void addDistinct(Expr distinct, int guard) {
    int[] members = members(distinct);
    BigInteger[] offsets =
        distinct.arg(1).args().stream()
            .map(term -> term.arity() == 0 ? ZERO : term.arg(1).number())
            .toArray(BigInteger[]::new);
    if (box != null) {
      cdcl.addClause(IntList.of(guard ^ 1));
    } else if (Arrays.stream(members).allMatch(domains::has)) {
      domains.addDistinct(
          members, Arrays.stream(offsets).mapToLong(BigInteger::longValueExact).toArray(), guard);
    } else {
      enterSimplex(members);
      linear.addDistinct(members, offsets, guard);
    }
  }

  void addValues(Map<Expr, BigInteger> model) {
    leaves.forEach(
        (variable, leaf) ->
            model.put(
                leaf,
                onlyDifferences
                    ? differences.valueOf(variable)
                    : box != null
                        ? box.valueOf(variable)
                        : domains.has(variable)
                            ? domains.valueOf(variable)
                            : linear.valueOf(variable)));
  }
}
