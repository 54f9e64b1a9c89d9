package org.parikhsmt.proof;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.PROOF_TABLE_VALUES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.Int;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;
import org.parikhsmt.proof.dag.Phrases;
import org.parikhsmt.term.Op;

/**
 * Links comparisons of integers. One between a number and a choice among numbers is pushed into the
 * branches, where it often becomes constant. The others go to the simplex, with all that defines
 * their leaves.
 */
final class Arithmetic {
  private final Transcoder transcoder;
  private final Axioms axioms;
  private final Phrases phrases;
  private final Variables variables;
  private final Connectives connectives;
  private final Relations relations;
  private final Forms forms;

  /** The literal of each canonical comparison that the simplex has. */
  private final Map<Phrase, Integer> atoms = new HashMap<>();

  /** The nests whose transitions are listed, and those for which that has failed. */
  private final Map<Phrase, Transitions> tables = new HashMap<>();

  private final Set<Phrase> tried = new HashSet<>();
  private final Budget budget;
  private final BitSet defined = new BitSet();

  Arithmetic(
      Transcoder transcoder,
      Axioms axioms,
      Variables variables,
      Connectives connectives,
      Budget budget) {
    this.transcoder = transcoder;
    this.axioms = axioms;
    this.variables = variables;
    this.connectives = connectives;
    phrases = axioms.phrases;
    this.budget = budget;
    forms = variables.forms;
    relations = new Relations(transcoder.polynomials, axioms, budget);
  }

  /** For a comparison whose sides are ready; null until what it is pushed into is. */
  @Nullable Link attempt(Phrase t) {
    int canonical = relations.canonical(t);
    long[] values = canonical < 0 ? null : transcoder.choices.values(phrases.of(canonical).arg(0));
    if (values == null) {
      return inSimplex(t, canonical);
    }
    Phrase question = phrases.of(canonical);
    if (question == t) {
      return pushed(t, values);
    }
    if (!transcoder.agenda.ready(question)) {
      return null;
    }
    Link link = transcoder.link(question);
    return variables.link(
        t, link.literal ^ (canonical & 1), () -> link.after(relations.equivalence(t, canonical)));
  }

  private @Nullable Link pushed(Phrase t, long[] values) {
    Phrase choice = t.arg(0);
    BigInteger number = t.arg(1).number();
    IntFunction<Claim> equation =
        side -> {
          Claim congruence =
              axioms.congruence(t, phrases.apply(t.op(), choice.arg(side), t.arg(1)));
          Claim branch = axioms.branch(choice, side);
          return Claim.from(
              () -> List.of(branch, axioms.reflexivity(t.arg(1)), congruence),
              congruence.clause()[0],
              branch.clause()[1]);
        };
    Supplier<List<Phrase>> parts =
        () ->
            List.of(
                choice.arg(0),
                phrases.apply(t.op(), choice.arg(1), t.arg(1)),
                phrases.apply(t.op(), choice.arg(2), t.arg(1)));
    boolean never =
        t.op() == Op.EQ
            ? number.bitLength() >= Long.SIZE || Arrays.binarySearch(values, number.longValue()) < 0
            : number.compareTo(BigInteger.valueOf(values[0])) < 0;
    boolean open =
        !never
            && (t.op() == Op.EQ
                || number.compareTo(BigInteger.valueOf(values[values.length - 1])) < 0);
    if (open && values.length >= budget.tuned(PROOF_TABLE_VALUES) && tried.add(choice)) {
      tabulate(choice);
    }
    Transitions table = tables.get(choice);
    if (table != null) {
      return lookUp(t, table);
    }
    if (open) {
      return connectives.choice(t, parts.get(), equation);
    }
    // Both branches are just as constant, which is only worked out if the proof needs it.
    return variables.link(
        t,
        never ? Forms.FALSE : Forms.TRUE,
        () -> {
          List<Claim> premises = new ArrayList<>();
          parts.get().subList(1, 3).forEach(part -> transcoder.link(part).addBridges(premises));
          connectives.cases(t, parts.get(), equation).stream()
              .filter(clause -> clause.has(t.literal() ^ (never ? 1 : 0)))
              .forEach(premises::add);
          return premises;
        });
  }

  private void tabulate(Phrase nest) {
    Transitions table = Transitions.of(nest, tables, axioms, transcoder.polynomials, budget);
    if (table != null) {
      tables.put(nest, table);
      variables.later(
          () -> {
            table.clauses.forEach(transcoder::add);
            transcoder.add(table.cover());
          });
    }
  }

  /** The table says which value holds, so the simplex only has to keep two from holding at once. */
  private Link lookUp(Phrase t, Transitions table) {
    BigInteger number = t.arg(1).number();
    boolean never =
        t.op() == Op.EQ
            ? !table.equations.containsKey(number)
            : table.equations.firstKey().compareTo(number) > 0;
    if (never || (t.op() == Op.LE && table.equations.lastKey().compareTo(number) <= 0)) {
      return variables.link(
          t, never ? Forms.FALSE : Forms.TRUE, () -> table.refute(t.literal() ^ (never ? 0 : 1)));
    }
    if (table.equations.size() == 1) {
      return variables.link(t, Forms.TRUE, () -> List.of(table.cover()));
    }
    return variables.link(t, atoms.computeIfAbsent(t, this::atom), List::of);
  }

  /** Never pushes it. Not for use inside an attempt. */
  private Link inSimplex(Phrase t) {
    t.args.forEach(transcoder.agenda::finish);
    return inSimplex(t, relations.canonical(t));
  }

  private Link inSimplex(Phrase t, int canonical) {
    if (canonical >= 0) {
      define(forms.form(phrases.of(canonical)));
    }
    return variables.link(
        t,
        canonical < 0
            ? canonical
            : atoms.computeIfAbsent(phrases.of(canonical), this::atom) ^ (canonical & 1),
        () -> relations.equivalence(t, canonical));
  }

  private int atom(Phrase canonical) {
    return canonical.op() == Op.EQ
        ? variables.fresh(
            canonical,
            new Variables.Meaning(() -> relations.definition(canonical), this::inSimplex))
        : variables.linear.atMost(forms.form(canonical), Int.of(canonical.arg(1).number()));
  }

  /** Sees to it that the simplex gives the leaves their true values. */
  void define(LinearForm form) {
    for (int leaf : form.variables()) {
      if (!defined.get(leaf)) {
        defined.set(leaf);
        variables.later(() -> define(forms.leaf(leaf)));
      }
    }
  }

  private void define(Phrase leaf) {
    if (leaf.op() == Op.DIV || leaf.op() == Op.MOD) {
      axioms.division(leaf).forEach(transcoder::add);
    } else if (tables.containsKey(leaf)) {
      variables.add(requireNonNull(tables.get(leaf)).cover(), this::inSimplex);
    } else if (leaf.op() == Op.ITE) {
      for (int side = 1; side <= 2; side++) {
        variables.add(
            axioms.branch(leaf, side), t -> t == leaf.arg(0) ? transcoder.link(t) : inSimplex(t));
      }
      long[] values = transcoder.choices.values(leaf);
      if (values != null) {
        List<Claim> range = new ArrayList<>();
        for (long bound : new long[] {values[0] - 1, values[values.length - 1]}) {
          transcoder
              .link(phrases.apply(Op.LE, leaf, phrases.number(BigInteger.valueOf(bound))))
              .addBridges(range);
        }
        range.forEach(claim -> variables.add(claim, this::inSimplex));
      }
    }
  }
}
