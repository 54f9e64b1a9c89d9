package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.parikhsmt.BoolTerm;
import org.parikhsmt.Expression;
import org.parikhsmt.Operation;
import org.parikhsmt.SolverOptions;
import org.sosy_lab.common.Appender;
import org.sosy_lab.common.Appenders;
import org.sosy_lab.java_smt.api.ArrayFormulaManager;
import org.sosy_lab.java_smt.api.BitvectorFormulaManager;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.EnumerationFormulaManager;
import org.sosy_lab.java_smt.api.FloatingPointFormulaManager;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.FormulaType;
import org.sosy_lab.java_smt.api.FunctionDeclaration;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.QuantifiedFormulaManager;
import org.sosy_lab.java_smt.api.RationalFormulaManager;
import org.sosy_lab.java_smt.api.SLFormulaManager;
import org.sosy_lab.java_smt.api.StringFormulaManager;
import org.sosy_lab.java_smt.api.Tactic;
import org.sosy_lab.java_smt.api.UFManager;
import org.sosy_lab.java_smt.api.visitors.FormulaTransformationVisitor;
import org.sosy_lab.java_smt.api.visitors.FormulaVisitor;
import org.sosy_lab.java_smt.api.visitors.TraversalProcess;
import org.sosy_lab.java_smt.utils.SolverUtils;

/** Holds the managers of the theories, and reads, writes, visits and translates formulas. */
final class Manager implements FormulaManager {
  private final Creator creator;
  private final BooleanManager booleans;
  private final IntegerManager integers;
  private final RationalManager rationals;
  private final FunctionManager functions;

  private final QuantifierManager quantifiers;
  private final ClauseForm clauses = new ClauseForm();

  Manager(Creator creator, SolverOptions options) {
    quantifiers = new QuantifierManager(creator, options);
    this.creator = creator;
    booleans = new BooleanManager(creator);
    integers = new IntegerManager(creator);
    rationals = new RationalManager(creator);
    functions = new FunctionManager(creator);
  }

  @Override
  public BooleanFormulaManager getBooleanFormulaManager() {
    return booleans;
  }

  @Override
  public IntegerFormulaManager getIntegerFormulaManager() {
    return integers;
  }

  @Override
  public UFManager getUFManager() {
    return functions;
  }

  @Override
  public RationalFormulaManager getRationalFormulaManager() {
    return rationals;
  }

  @Override
  public ArrayFormulaManager getArrayFormulaManager() {
    return new ArrayManager(creator);
  }

  @Override
  public BitvectorFormulaManager getBitvectorFormulaManager() {
    return new BitvectorManager(creator);
  }

  @Override
  public FloatingPointFormulaManager getFloatingPointFormulaManager() {
    throw Creator.unsupported("floating point");
  }

  @Override
  public SLFormulaManager getSLFormulaManager() {
    throw Creator.unsupported("separation logic");
  }

  @Override
  public QuantifiedFormulaManager getQuantifiedFormulaManager() {
    return quantifiers;
  }

  @Override
  public StringFormulaManager getStringFormulaManager() {
    throw Creator.unsupported("strings");
  }

  @Override
  public EnumerationFormulaManager getEnumerationFormulaManager() {
    return new EnumerationManager(creator);
  }

  @Override
  public <T extends Formula> T makeVariable(FormulaType<T> type, String name) {
    return Creator.wrapAs(creator.variable(type, name));
  }

  @Override
  public <T extends Formula> T makeApplication(
      FunctionDeclaration<T> declaration, List<? extends Formula> arguments) {
    return functions.callUF(declaration, arguments);
  }

  @Override
  public <T extends Formula> T makeApplication(
      FunctionDeclaration<T> declaration, Formula... arguments) {
    return functions.callUF(declaration, arguments);
  }

  /** Implements the method of JavaSMT 6. */
  public BooleanFormula makeEqual(Iterable<Formula> operands) {
    List<Expression> all = Streams.stream(operands).map(creator::unwrap).toList();
    return Creator.wrap(
        creator.terms.and(
            IntStream.range(1, all.size()).mapToObj(i -> all.get(i - 1).eq(all.get(i))).toList()));
  }

  /** Implements the method of JavaSMT 6. */
  public BooleanFormula makeDistinct(Iterable<Formula> operands) {
    List<Expression> all = Streams.stream(operands).map(creator::unwrap).toList();
    return all.size() < 2
        ? booleans.makeTrue()
        : Creator.wrapAs(Operation.named("distinct").apply(all));
  }

  /** Implements the method of JavaSMT 6. */
  public List<BooleanFormula> parseAll(String text) {
    String script = creator.conventions.isStrict() ? FormulaText.sanitised(text) : text;
    return creator.terms.parseAll(script).stream().map(creator::wrapForeign).toList();
  }

  @Override
  public BooleanFormula parse(String text) {
    if (!creator.conventions.isStrict()) {
      return creator.wrapForeign(creator.terms.parse(text));
    }
    List<BooleanFormula> assertions = parseAll(text);
    checkArgument(assertions.size() == 1, "expected one assertion, found %s", assertions.size());
    return assertions.get(0);
  }

  @Override
  public Appender dumpFormula(BooleanFormula formula) {
    BoolTerm term = creator.unwrap(formula);
    return new Appenders.AbstractAppender() {
      @Override
      public void appendTo(Appendable out) throws IOException {
        out.append(term.toSmtLib());
      }
    };
  }

  @Override
  public BooleanFormula translateFrom(BooleanFormula formula, FormulaManager from) {
    return from instanceof Manager other
        ? creator.wrapForeign(creator.terms.copyOf(other.creator.unwrap(formula)))
        : creator.wrapForeign(creator.terms.parse(from.dumpFormula(formula).toString()));
  }

  @Override
  @SuppressWarnings("unchecked") // A formula's class goes with its term's sort.
  public <T extends Formula> FormulaType<T> getFormulaType(T formula) {
    return (FormulaType<T>) Creator.type(creator.unwrap(formula));
  }

  @Override
  public BooleanFormula applyTactic(BooleanFormula formula, Tactic tactic) {
    return switch (tactic) {
      case NNF -> Creator.wrap(NegationNormalForm.of(creator.unwrap(formula)));
      case ACKERMANNIZATION -> SolverUtils.ufElimination(this).eliminateUfs(formula);
      case QE_LIGHT -> formula;
      case TSEITIN_CNF -> Creator.wrap(clauses.of(creator.unwrap(formula)));
      default -> throw Creator.unsupported("the tactic " + tactic);
    };
  }

  @Override
  public <T extends Formula> T simplify(T formula) {
    return Creator.wrapAs(creator.unwrap(formula));
  }

  @Override
  public <R> R visit(Formula formula, FormulaVisitor<R> visitor) {
    Expression term = creator.unwrap(formula);
    Binding given = Binding.asGiven(term, creator);
    return given != null
        ? visitor.visitQuantifier(
            (BooleanFormula) formula,
            given.quantifier(),
            given.formulas(),
            Creator.wrap(given.body().asBool()))
        : Traversal.visit(term, Traversal.arguments(term), visitor);
  }

  @Override
  public void visitRecursively(Formula formula, FormulaVisitor<TraversalProcess> visitor) {
    Traversal.descend(
        creator.unwrap(formula), term -> Traversal.visit(term, Traversal.arguments(term), visitor));
  }

  @Override
  public <T extends Formula> T transformRecursively(
      T formula, FormulaTransformationVisitor visitor) {
    Formula image =
        Traversal.<Formula>ascend(
            creator.unwrap(formula),
            Binding::parts,
            // A visitor that renames variables would set a bound one free.
            (term, images) ->
                term.isFreshVariable()
                    ? Creator.wrap(term)
                    : Traversal.visit(term, images, visitor));
    return Creator.wrapAs(creator.unwrap(image));
  }

  @Override
  public <T extends Formula> T substitute(
      T formula, Map<? extends Formula, ? extends Formula> replacements) {
    Formula image =
        Traversal.<Formula>ascend(
            creator.unwrap(formula),
            term -> Binding.of(term) == null ? term.arguments() : List.of(),
            (term, images) -> {
              Formula replacement = replacements.get(Creator.wrap(term));
              return replacement != null
                  ? replacement
                  : images.isEmpty()
                      ? substituteInside(term, replacements)
                      : makeApplication(Declaration.of(term, Creator.type(term)), images);
            });
    return Creator.wrapAs(creator.unwrap(image));
  }

  /** For a leaf or a quantified formula. */
  private Formula substituteInside(
      Expression term, Map<? extends Formula, ? extends Formula> replacements) {
    if (term.operation().isEmpty()) {
      return Creator.wrap(term);
    }
    Map<Expression, Expression> pairs = new HashMap<>();
    replacements.forEach((from, to) -> pairs.put(creator.unwrap(from), creator.unwrap(to)));
    return Creator.wrap(term.substitute(pairs));
  }

  @Override
  public ImmutableMap<String, Formula> extractVariables(Formula formula) {
    return named(formula, false);
  }

  @Override
  public ImmutableMap<String, Formula> extractVariablesAndUFs(Formula formula) {
    return named(formula, true);
  }

  private ImmutableMap<String, Formula> named(Formula formula, boolean applications) {
    ImmutableMap.Builder<String, Formula> found = ImmutableMap.builder();
    Traversal.descend(
        creator.unwrap(formula),
        term -> {
          if (term.isVariable()
              ? !term.isFreshVariable()
              : applications && term.operation().filter(Operation::isDeclared).isPresent()) {
            found.put(Creator.name(term), Creator.wrap(term));
          }
          return TraversalProcess.CONTINUE;
        });
    return found.buildKeepingLast();
  }

  @Override
  public boolean isValidName(String name) {
    return SymbolNames.isValid(name);
  }

  @Override
  public String escape(String name) {
    return SymbolNames.escape(name);
  }

  @Override
  public String unescape(String name) {
    return SymbolNames.unescape(name);
  }
}
