package org.parikhsmt.theory.difference;

import static java.math.BigInteger.ONE;
import static org.parikhsmt.tuning.Parameter.CLOSURE_CONFLICTS;
import static org.parikhsmt.tuning.Parameter.CLOSURE_NODES;
import static org.parikhsmt.tuning.Parameter.IDLE_CALLS;
import static org.parikhsmt.tuning.Parameter.PATH_NODES;
import static org.parikhsmt.tuning.Parameter.POTENTIAL_BITS;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.LinearForm;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.search.Backoff;
import org.parikhsmt.search.Cdcl;
import org.parikhsmt.search.Theory;
import org.parikhsmt.search.Trail;
import org.parikhsmt.tuning.SelfChecks;

/**
 * Atoms {@code x - y <= c} and {@code x <= c}, after Cotton and Maler (2006). A potential satisfies
 * the active edges and is repaired edge by edge; a negative cycle is a conflict, and a short path
 * implies an atom. Node 0 is the constant zero, and the caller's variable v is node v + 1.
 */
public final class DifferenceTheory implements Theory {

  private final Cdcl cdcl;
  private final Trail trail;
  private final UndoLog log = new UndoLog();
  private final Graph graph = new Graph();
  private final ShortestPaths ahead = new ShortestPaths(graph);
  private final ShortestPaths behind = new ShortestPaths(graph);
  private final Map<LinearForm, NavigableMap<Long, Integer>> atoms = new HashMap<>();

  /** By Boolean variable: the edge of its positive literal, plus one. */
  private int[] edgeOf = new int[0];

  /** By edge: whether the input relies on it. */
  private final BitSet wanted = new BitSet();

  /** Each active edge, then its position on the trail. */
  private final IntList activated = new IntList();

  /** The paths behind the implied literals on the trail; for each its start, then its position. */
  private final IntList causes = new IntList();

  private final IntList implications = new IntList();

  /** By atom, while it is implied: where its path starts and ends in the causes. */
  private int[] paths = new int[16];

  private final BitSet implied = new BitSet();
  private final Backoff backoff;

  /** Only for a small graph, once the search has shown that it is hard with these atoms. */
  private @Nullable Closure closure;

  private long conflictsSinceChange;
  private Budget budget;
  private int head;
  private long models;

  public DifferenceTheory(Cdcl cdcl, Budget budget) {
    this.cdcl = cdcl;
    this.budget = budget;
    trail = cdcl.trail();
    backoff = new Backoff(budget.tuned(IDLE_CALLS));
    graph.addNodesUpTo(0);
  }

  /** Starts on another query. */
  public void begin(Budget next) {
    budget = next;
  }

  public boolean isEmpty() {
    return graph.edges == 0;
  }

  /**
   * The literal for a bound on a variable or a difference. Atoms on one form are linked to their
   * neighbours.
   */
  public int atMost(LinearForm form, long weight) {
    NavigableMap<Long, Integer> sorted = atoms.get(form);
    if (sorted == null) {
      sorted = new TreeMap<>();
      log.put(atoms, form, sorted);
    }

    Map.Entry<Long, Integer> above = sorted.ceilingEntry(weight);
    if (above != null && above.getKey() == weight) {
      return above.getValue();
    }
    Map.Entry<Long, Integer> below = sorted.lowerEntry(weight);
    int literal = cdcl.newLiteral();
    log.put(sorted, weight, literal);
    if (below != null) {
      cdcl.addClause(IntList.of(below.getValue() ^ 1, literal));
    }
    if (above != null) {
      cdcl.addClause(IntList.of(literal ^ 1, above.getValue()));
    }
    dropClosure();
    graph.addNodesUpTo(form.variableAt(form.size() - 1) + 1);
    int edge =
        graph.addAtom(
            form.size() == 1 ? 0 : form.variableAt(1) + 1, form.variableAt(0) + 1, weight, literal);
    edgeOf = literal >> 1 < edgeOf.length ? edgeOf : Arrays.copyOf(edgeOf, literal + 16);
    paths = edge < paths.length ? paths : Arrays.copyOf(paths, 2 * edge);
    edgeOf[literal >> 1] = edge + 1;
    log.onPop(
        () -> {
          dropClosure();
          graph.removeLastAtom();
          edgeOf[literal >> 1] = 0;
          wanted.clear(edge, edge + 2);
        });
    return literal;
  }

  private void dropClosure() {
    closure = null;
    conflictsSinceChange = 0;
  }

  /** Declares that the input relies on an atom's literal. Others need not reach the graph. */
  public void want(int literal) {
    wanted.set(edge(literal));
  }

  /** The value of a variable in the model just found. */
  public BigInteger valueOf(int variable) {
    return BigInteger.valueOf(
        variable + 1 < graph.nodes() ? graph.potentials[variable + 1] - graph.potentials[0] : 0);
  }

  /** The number of models so far. */
  long models() {
    return models;
  }

  /**
   * By node, the shortest path that ends there, over the active edges between some variables and
   * zero.
   */
  long[] distances(IntPredicate included) {
    IntList edges = new IntList();
    for (int i = 0; i < activated.size(); i += 2) {
      int edge = activated.get(i);
      if (included.test(Math.max(graph.targets[edge], graph.targets[edge ^ 1]) - 1)) {
        edges.add(edge);
      }
    }
    long[] distances = new long[graph.nodes()];
    relax(distances, edges);
    return distances;
  }

  private void relax(long[] distances, IntList edges) {
    for (boolean changed = true; changed; ) {
      changed = false;
      budget.tick(10L * edges.size());
      for (int i = 0; i < edges.size(); i++) {
        int edge = edges.get(i);
        long through = distances[graph.targets[edge ^ 1]] + graph.weights[edge];
        changed |= through < distances[graph.targets[edge]];
        distances[graph.targets[edge]] = Math.min(through, distances[graph.targets[edge]]);
      }
    }
  }

  /** Negative unless the literal is one of an atom. */
  private int edge(int literal) {
    return literal >> 1 < edgeOf.length && edgeOf[literal >> 1] > 0
        ? edgeOf[literal >> 1] - 1 + (literal & 1)
        : -1;
  }

  @Override
  public boolean propagate(IntList conflict) {
    int end = trail.size();
    int first = activated.size();
    for (; head < end; head++) {
      int edge = edge(trail.literalAt(head));
      // A fact of level 0 is only read once, and may become wanted later.
      if (edge >= 0 && !implied.get(edge >> 1) && (wanted.get(edge) || trail.level() == 0)) {
        collectWork();
        if (!repair(edge, conflict)) {
          conflictsSinceChange++;
          return false;
        }
        graph.link(graph.active, edge);
        activated.add(edge);
        activated.add(head);
      }
    }
    if (closure == null
        && conflictsSinceChange > budget.tuned(CLOSURE_CONFLICTS)
        && graph.nodes() <= budget.tuned(CLOSURE_NODES)) {
      closure = new Closure(graph);
    }
    if (closure != null) {
      implyAll(closure);
      return true;
    }
    for (int i = first; i < activated.size() && budget.tuned(PATH_NODES) > 0; i += 2) {
      if (backoff.isDue()) {
        int before = trail.size();
        implyThrough(activated.get(i));
        backoff.report(trail.size() > before);
      }
    }
    return true;
  }

  private void collectWork() {
    long work = 40 + ahead.work + behind.work;
    ahead.work = 0;
    behind.work = 0;
    budget.spend(work);
  }

  /** Moves the nodes on the side with fewer edges until the edge holds; false on a cycle. */
  private boolean repair(int edge, IntList conflict) {
    long shortfall = -graph.slack(edge);
    if (shortfall <= 0) {
      return true;
    }
    int leaving = graph.active[2 * graph.end(edge, Graph.FORWARD) + Graph.FORWARD].size();
    int direction =
        leaving <= graph.active[2 * graph.end(edge, Graph.BACKWARD) + Graph.BACKWARD].size()
            ? Graph.FORWARD
            : Graph.BACKWARD;
    int start = graph.end(edge, direction);
    int goal = graph.end(edge, direction ^ 1);
    ahead.start(direction);
    ahead.reach(start, 0, false, -1);
    while (!ahead.isExhausted()) {
      int node = ahead.take();
      if (node == goal) {
        conflict.add(graph.literals[edge]);
        ahead.path(start, goal, conflict);
        assert !SelfChecks.ON || isNegativeCycle(conflict);
        return false;
      }
      ahead.expand(node, shortfall, edge);
    }
    boolean far = false;
    for (int i = 0; i < ahead.taken.size(); i++) {
      int node = ahead.taken.get(i);
      graph.potentials[node] +=
          (shortfall - ahead.distance(node)) * (direction == Graph.FORWARD ? -1 : 1);
      far |= Math.abs(graph.potentials[node]) > 1L << budget.tuned(POTENTIAL_BITS);
    }
    if (far) {
      restartPotentials(edge);
    }
    return true;
  }

  /** Potentials drift, as backtracking leaves them alone. Shortest paths from zero do not. */
  private void restartPotentials(int newest) {
    Arrays.fill(graph.potentials, 0);
    IntList edges = new IntList();
    for (int i = 0; i <= activated.size(); i += 2) {
      edges.add(i < activated.size() ? activated.get(i) : newest);
    }
    relax(graph.potentials, edges);
  }

  private void implyAll(Closure all) {
    while (2 * all.edges() < activated.size()) {
      all.add(activated.get(2 * all.edges()));
      for (int i = 0; i < all.followers.size(); i++) {
        int edge = all.followers.get(i);
        if (trail.value(graph.literals[edge]) == 0) {
          int start = causes.size();
          all.path(edge, causes);
          imply(edge, start);
        }
      }
      budget.tick(all.work);
      all.work = 0;
      if (all.bytes() > budget.memory() / 4) {
        dropClosure();
        return;
      }
    }
  }

  /** The path behind the edge is in the causes, from an index on. */
  private void imply(int edge, int start) {
    paths[edge & ~1] = start;
    paths[edge | 1] = causes.size();
    implications.add(start);
    implications.add(trail.size());
    assert !SelfChecks.ON || follows(edge);
    implied.set(edge >> 1);
    trail.imply(graph.literals[edge]);
  }

  /** Implies the atoms between nodes whose shortest path now takes this edge. */
  private void implyThrough(int edge) {
    search(ahead, edge, Graph.FORWARD);
    search(behind, edge, Graph.BACKWARD);
    int from = graph.end(edge, Graph.BACKWARD);
    int to = graph.end(edge, Graph.FORWARD);
    for (int i = 0; i < behind.taken.size(); i++) {
      int source = behind.taken.get(i);
      IntList candidates = graph.all[2 * source + Graph.FORWARD];
      for (int k = 0; behind.isMarked(source) && k < candidates.size(); k++) {
        int other = candidates.get(k);
        int target = graph.targets[other];
        behind.work += 4;
        if (ahead.isTaken(target)
            && ahead.isMarked(target)
            && trail.value(graph.literals[other]) == 0
            && behind.distance(source) + ahead.distance(target) - graph.slack(edge)
                <= graph.slack(other)) {
          int start = causes.size();
          causes.add(graph.literals[edge]);
          ahead.path(to, target, causes);
          behind.path(from, source, causes);
          imply(other, start);
        }
      }
    }
  }

  /** Paths from the edge's near end, marked if they take it, until no marked one is left. */
  private void search(ShortestPaths search, int edge, int direction) {
    int near = graph.end(edge, direction ^ 1);
    search.start(direction);
    search.reach(near, 0, false, -1);
    search.take();
    search.reach(graph.end(edge, direction), graph.slack(edge), true, edge);
    search.expand(near, Long.MAX_VALUE, edge);
    for (int left = budget.tuned(PATH_NODES); left > 0 && search.marked > 0; left--) {
      search.expand(search.take(), Long.MAX_VALUE, edge);
    }
  }

  private boolean follows(int edge) {
    IntList cycle = IntList.of(graph.literals[edge] ^ 1);
    explain(graph.literals[edge], cycle);
    return isNegativeCycle(cycle);
  }

  /** The self-check of a lemma: its edges' nodes cancel, and their weights sum below zero. */
  private boolean isNegativeCycle(IntList literals) {
    LinearForm.Builder nodes = new LinearForm.Builder();
    long weight = 0;
    for (int i = 0; i < literals.size(); i++) {
      int edge = edge(literals.get(i));
      nodes.add(graph.targets[edge], ONE);
      nodes.add(graph.targets[edge ^ 1], ONE.negate());
      weight += graph.weights[edge];
    }
    return weight < 0 && nodes.build().size() == 0;
  }

  @Override
  public void explain(int literal, IntList out) {
    for (int i = paths[edge(literal) & ~1]; i < paths[edge(literal) | 1]; i++) {
      out.add(causes.get(i));
    }
  }

  @Override
  public Finding complete(IntList conflict) {
    assert !SelfChecks.ON
            || IntStream.range(0, trail.size())
                .map(at -> edge(trail.literalAt(at)))
                .allMatch(edge -> edge < 0 || !wanted.get(edge) || graph.slack(edge) >= 0)
        : "the potential violates an edge";
    models++;
    return Finding.CONSISTENT;
  }

  /** Deciding an atom the way the potential already has it moves no node. */
  @Override
  public int prefer(int literal, boolean keepIfFree) {
    int edge = edge(literal);
    return edge < 0 || (keepIfFree && !wanted.get(edge)) || graph.slack(edge) >= 0
        ? literal
        : literal ^ 1;
  }

  @Override
  public void backtrack(int position) {
    head = Math.min(head, position);
    while (!activated.isEmpty() && activated.last() >= position) {
      activated.pop();
      graph.unlink(graph.active, activated.pop());
    }
    if (closure != null) {
      closure.truncate(activated.size() / 2);
    }
    while (!implications.isEmpty() && implications.last() >= position) {
      implied.clear(edge(trail.literalAt(implications.pop())) >> 1);
      causes.truncate(implications.pop());
    }
  }

  @Override
  public void push() {
    log.push();
  }

  @Override
  public void pop() {
    log.pop();
  }
}
