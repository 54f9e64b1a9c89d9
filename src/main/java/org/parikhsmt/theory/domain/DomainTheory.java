package org.parikhsmt.theory.domain;

import static java.util.Objects.requireNonNull;
import static org.parikhsmt.tuning.Parameter.FIRST_FAIL_CONFLICTS;
import static org.parikhsmt.tuning.Parameter.IDLE_CALLS;
import static org.parikhsmt.tuning.Parameter.ROW_AUTOMATON_WORDS;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.Range;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.search.Backoff;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.search.Theory;
import org.parikhsmt.search.Trail;

/**
 * Variables with few values, by lazy clause generation (Ohrimenko, Stuckey and Codish 2009). The
 * literals of a variable say everything about it, so a complete assignment at which no propagator
 * objects is a solution.
 */
public final class DomainTheory implements Theory {
  /** No value, and no row's range, has more bits, so that sums of them fit a long. */
  public static final int MAX_BITS = 58;

  private final Cdcl cdcl;
  private final Trail trail;
  private final Deductions out;
  private final UndoLog log = new UndoLog();
  private final Map<Integer, Domain> domains = new LinkedHashMap<>();
  private final Map<LinearForm, DomainRow> rows = new HashMap<>();

  /** By Boolean variable: the domain or the row that it belongs to. */
  private @Nullable Object[] owners = new Object[0];

  private final Deque<DomainRow> rowQueue = new ArrayDeque<>();
  private final Deque<DomainRow> automatonQueue = new ArrayDeque<>();
  private final Deque<HallIntervals> groupQueue = new ArrayDeque<>();

  /** For each change of a domain: the old number, the literal, and its position. */
  private final IntList changes = new IntList();

  private final SplittableRandom random = new SplittableRandom(0);
  private Budget budget;
  private int automatonWords;
  private int head;

  public DomainTheory(Cdcl cdcl, Budget budget) {
    this.cdcl = cdcl;
    this.budget = budget;
    trail = cdcl.trail();
    out = new Deductions(trail);
  }

  /** Starts on another query, which may forbid the rows' automata. */
  public void begin(Budget next, boolean automata) {
    budget = next;
    automatonWords = automata ? next.tuned(ROW_AUTOMATON_WORDS) : 0;
  }

  public boolean has(int variable) {
    return domains.containsKey(variable);
  }

  /** Gives the caller's variable literals for a range that it never leaves. */
  public void addVariable(int variable, Range range) {
    int size = range.size().intValueExact();
    budget.spend(600L * size);
    Domain domain = new Domain(range.least().longValueExact(), size, cdcl);
    log.put(domains, variable, domain);
    for (int value = 0; value < size; value++) {
      own(domain.is(value), domain);
      own(domain.atMost(value), domain);
    }
    log.onPop(() -> Arrays.fill(owners, domain.is(0) >> 1, (domain.is(0) >> 1) + 2 * size, null));
  }

  private void own(int literal, Object owner) {
    if (literal >> 1 >= owners.length) {
      owners = Arrays.copyOf(owners, literal + 16);
    }
    owners[literal >> 1] = owner;
  }

  private Domain domain(int variable) {
    return requireNonNull(domains.get(variable));
  }

  /** The range that a variable was given. */
  public Range range(int variable) {
    Domain domain = domain(variable);
    return new Range(
        BigInteger.valueOf(domain.least), BigInteger.valueOf(domain.least + domain.size - 1));
  }

  /** The literal for {@code variable = value}. */
  public int is(int variable, BigInteger value) {
    Domain domain = domain(variable);
    return range(variable).contains(value)
        ? domain.is((int) (value.longValue() - domain.least))
        : domain.atMost(-1);
  }

  /**
   * The literal for {@code form <= bound}, where the form's range has at most {@link #MAX_BITS}.
   */
  public int atMost(LinearForm form, BigInteger bound) {
    Range span = form.span(this::range);
    Domain first = domain(form.variableAt(0));
    if (!span.contains(bound) || bound.equals(span.greatest())) {
      return first.atMost(-1) ^ (bound.compareTo(span.least()) < 0 ? 0 : 1);
    }
    BigInteger shifted = bound;
    for (int i = 0; i < form.size(); i++) {
      shifted = shifted.subtract(form.coefficientAt(i).multiply(range(form.variableAt(i)).least()));
    }
    return form.size() == 1
        ? first.atMost(shifted.longValueExact())
        : atom(row(form), shifted.longValueExact());
  }

  private DomainRow row(LinearForm form) {
    DomainRow row = rows.get(form);
    if (row == null) {
      row = new DomainRow(new Domain[form.size()], new long[form.size()]);
      for (int i = 0; i < form.size(); i++) {
        row.domains[i] = domain(form.variableAt(i));
        row.weights[i] = form.coefficientAt(i).longValueExact();
        log.add(row.domains[i].rows, row);
      }
      log.put(rows, form, row);
    }
    return row;
  }

  /** Atoms of one row are linked to their neighbours by clauses. */
  private int atom(DomainRow row, long value) {
    DomainRow.Bound below = null;
    DomainRow.Bound above = null;
    budget.spend(200 + 5L * row.atoms.size());
    for (DomainRow.Bound other : row.atoms) {
      if (other.value() == value) {
        return other.literal();
      }
      if (other.value() < value) {
        below = below == null || other.value() > below.value() ? other : below;
      } else {
        above = above == null || other.value() < above.value() ? other : above;
      }
    }
    int literal = cdcl.newLiteral();
    if (below != null) {
      cdcl.addClause(IntList.of(below.literal() ^ 1, literal));
    }
    if (above != null) {
      cdcl.addClause(IntList.of(literal ^ 1, above.literal()));
    }
    log.add(row.atoms, new DomainRow.Bound(value, literal));
    own(literal, row);
    log.onPop(() -> owners[literal >> 1] = null);
    enqueue(row);
    return literal;
  }

  /** While the guard holds, the variables plus their offsets all differ. No two terms are equal. */
  public void addDistinct(int[] variables, long[] offsets, int guard) {
    Domain[] members = new Domain[variables.length];
    long[] starts = new long[members.length];
    Arrays.setAll(members, i -> domain(variables[i]));
    Arrays.setAll(starts, i -> members[i].least + offsets[i]);
    ValueClauses.add(members, starts, guard, cdcl, budget);
    if (members.length > 2) {
      HallIntervals group =
          new HallIntervals(members, starts, guard, new Backoff(budget.tuned(IDLE_CALLS)));
      for (Domain member : members) {
        log.add(member.groups, group);
      }
      enqueue(group);
    }
  }

  /** The value of a variable in the model just found. */
  public BigInteger valueOf(int variable) {
    return BigInteger.valueOf(domain(variable).least + domain(variable).low);
  }

  private @Nullable Object ownerOf(int literal) {
    return literal >> 1 < owners.length ? owners[literal >> 1] : null;
  }

  @Override
  public boolean propagate(IntList conflict) {
    if (domains.isEmpty()) {
      head = trail.size();
      return true;
    }
    long work = out.work;
    out.work = 0;
    budget.spend(work);
    for (; head < trail.size(); head++) {
      read(trail.literalAt(head));
    }
    // Cheapest first, and back to the clauses after each one that implies something.
    boolean consistent = true;
    while (consistent && head == trail.size()) {
      if (!rowQueue.isEmpty()) {
        consistent = propagate(rowQueue.remove());
      } else if (!automatonQueue.isEmpty()) {
        DomainRow row = automatonQueue.remove();
        row.awaitsAutomaton = false;
        consistent = !row.isEquation() || RowAutomaton.propagate(row, automatonWords, out);
      } else if (!groupQueue.isEmpty()) {
        groupQueue.element().queued = false;
        consistent = groupQueue.remove().propagate(out);
      } else {
        break;
      }
    }
    if (!consistent) {
      out.explainFailure(conflict);
    }

    return consistent;
  }

  private boolean propagate(DomainRow row) {
    row.queued = false;
    boolean consistent = row.propagate(out);
    if (consistent) {
      enqueueAutomaton(row);
    }
    return consistent;
  }

  private void read(int literal) {
    Object owner = ownerOf(literal);
    out.work += 5;
    if (owner instanceof DomainRow row) {
      enqueue(row);
    }
    if (!(owner instanceof Domain domain)) {
      return;
    }
    int value = domain.valueOf(literal);
    boolean holds = (literal & 1) == 0;
    if (!domain.isBound(literal)) {
      if (holds) {
        domain.saved = value;
        return;
      }
      record(domain.count--, literal);
      for (int i = 0; automatonWords > 0 && i < domain.rows.size(); i++) {
        enqueueForAutomaton(domain.rows.get(i));
      }
    } else if (holds ? value < domain.high : value >= domain.low) {
      record(holds ? domain.high : domain.low, literal);
      domain.high = holds ? value : domain.high;
      domain.low = holds ? domain.low : value + 1;
      for (int i = 0; i < domain.rows.size(); i++) {
        enqueue(domain.rows.get(i));
      }
      for (int i = 0; i < domain.groups.size(); i++) {
        enqueue(domain.groups.get(i));
      }
    }
  }

  /** A row's sides may be stale, so it goes through its bounds first. */
  private void enqueueForAutomaton(DomainRow row) {
    if (row.atoms.size() > 1) {
      enqueue(row);
    }
  }

  private void record(int old, int literal) {
    changes.add(old);
    changes.add(literal);
    changes.add(head);
  }

  private void enqueue(DomainRow row) {
    if (!row.queued) {
      row.queued = true;
      rowQueue.add(row);
    }
  }

  private void enqueue(HallIntervals group) {
    if (!group.queued) {
      group.queued = true;
      groupQueue.add(group);
    }
  }

  private void enqueueAutomaton(DomainRow row) {
    if (automatonWords > 0 && row.isEquation() && !row.awaitsAutomaton) {
      row.awaitsAutomaton = true;
      automatonQueue.add(row);
    }
  }

  @Override
  public void explain(int literal, IntList causes) {
    out.explain(literal, causes);
  }

  @Override
  public Finding complete(IntList conflict) {
    return Finding.CONSISTENT;
  }

  /** Until conflicts have taught better, some value of the smallest domain. */
  @Override
  public int suggest(long conflicts) {
    if (domains.isEmpty() || conflicts >= budget.tuned(FIRST_FAIL_CONFLICTS)) {
      return -1;
    }
    Domain best = null;
    out.work += 8L * domains.size();
    for (Domain domain : domains.values()) {
      best = domain.count > 1 && (best == null || domain.count < best.count) ? domain : best;
    }
    if (best == null) {
      return -1;
    }
    int value =
        best.saved >= 0 && trail.value(best.is(best.saved)) == 0
            ? best.saved
            : random.nextInt(best.low, best.high + 1);
    while (trail.value(best.is(value)) != 0) {
      value++;
    }
    return best.is(value);
  }

  /** A literal of a domain goes the way of the variable's last value. */
  @Override
  public int prefer(int literal, boolean keepIfFree) {
    if (!(ownerOf(literal) instanceof Domain domain) || domain.saved < 0) {
      return literal;
    }
    int value = domain.valueOf(literal);
    boolean holds = domain.isBound(literal) ? domain.saved <= value : domain.saved == value;
    return (literal & ~1) | (holds ? 0 : 1);
  }

  @Override
  public void backtrack(int position) {
    if (head > position) {
      forgetQueues();
    }
    head = Math.min(head, position);
    while (!changes.isEmpty() && changes.last() >= position) {
      changes.pop();
      int literal = changes.pop();
      int old = changes.pop();
      Domain domain = (Domain) requireNonNull(ownerOf(literal));
      if (!domain.isBound(literal)) {
        domain.count = old;
      } else if ((literal & 1) == 0) {
        domain.high = old;
      } else {
        domain.low = old;
      }
    }
  }

  private void forgetQueues() {
    while (!rowQueue.isEmpty()) {
      rowQueue.remove().queued = false;
    }
    while (!automatonQueue.isEmpty()) {
      automatonQueue.remove().awaitsAutomaton = false;
    }
    while (!groupQueue.isEmpty()) {
      groupQueue.remove().queued = false;
    }
  }

  @Override
  public void push() {
    log.push();
  }

  @Override
  public void pop() {
    forgetQueues();
    log.pop();
  }
}
