package org.parikhsmt.theory.function;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UndoLog;
import org.parikhsmt.math.UnionFind;
import org.parikhsmt.search.Theory;
import org.parikhsmt.search.Trail;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Op;
import org.parikhsmt.tuning.SelfChecks;

/**
 * Congruence closure. Its nodes are terms, of which it knows only which are applications and which
 * are constants. Its atoms are links: literals that make two nodes equal. Nodes and links are added
 * between searches, after which it reads the facts of level 0 again.
 */
public final class FunctionTheory implements Theory {
  /** If it is exact, the literal holds only if the nodes are equal. */
  private record Edge(int left, int right, int literal, boolean exact) {}

  private static final int[] LEAF = {};
  private final Trail trail;
  private final UndoLog log = new UndoLog();

  /** Numbers go by their values, as equal ones need not be one object. */
  private final Map<Object, Integer> nodes = new HashMap<>();

  private final BitSet constant = new BitSet();

  // By node: its function and operands, the applications that use it, and its exact links.
  private final List<int[]> arguments = new ArrayList<>();
  private final List<List<Integer>> users = new ArrayList<>();
  private final List<List<Edge>> watched = new ArrayList<>();

  private final Map<Integer, List<Edge>> byLiteral = new HashMap<>();

  /** A superset of its keys, which spares most literals the lookup. */
  private final BitSet mayLink = new BitSet();

  private final Map<Integer, Edge> impliedBy = new HashMap<>();

  /**
   * An application for each list of classes. An entry that a merge outdates is right again once
   * that is undone.
   */
  private final Map<List<Integer>, Integer> signatures = new HashMap<>();

  private final List<List<Integer>> entered = new ArrayList<>();

  /** For each literal that was read: the merges and the entries before it, then its position. */
  private final IntList marks = new IntList();

  /** Merges to make: two nodes and a reason. */
  private final IntList pending = new IntList();

  private Classes classes = new Classes(arguments, constant);
  private Budget budget;
  private boolean changed;
  private int head;

  public FunctionTheory(Trail trail, Budget budget) {
    this.trail = trail;
    this.budget = budget;
  }

  /** Starts on another query. */
  public void begin(Budget next) {
    budget = next;
  }

  private static Object key(Expr term) {
    return term.isNumber() ? term.number() : term;
  }

  private int node(Expr term) {
    Object key = key(term);
    Integer node = nodes.get(key);
    if (node == null) {
      node = arguments.size();
      log.put(nodes, key, node);
      log.add(arguments, LEAF);
      log.add(users, new ArrayList<>());
      log.add(watched, new ArrayList<>());
      constant.set(node, term.isNumber() || term.op() == Op.TRUE || term.op() == Op.FALSE);
      changed = true;
    }
    return node;
  }

  /** The result must be a term that the theory has not seen. */
  public void addApplication(Expr function, List<Expr> operands, Expr result) {
    int[] parts =
        Stream.concat(Stream.of(function), operands.stream()).mapToInt(this::node).toArray();
    int node = node(result);
    arguments.set(node, parts);
    Arrays.stream(parts).skip(1).distinct().forEach(part -> log.add(users.get(part), node));
  }

  /** The literal makes the terms equal. If the link is exact, their being equal implies it. */
  public void addLink(Expr left, Expr right, int literal, boolean exact) {
    Edge edge = new Edge(node(left), node(right), literal, exact);
    if (!byLiteral.containsKey(literal)) {
      log.put(byLiteral, literal, new ArrayList<>());
      mayLink.set(literal);
    }
    log.add(requireNonNull(byLiteral.get(literal)), edge);
    if (exact) {
      log.add(watched.get(edge.left()), edge);
      log.add(watched.get(edge.right()), edge);
    }
    changed = true;
  }

  /** After a search: a number that is the same for the terms of one class. */
  public int classOf(Expr term) {
    Integer node = nodes.get(key(term));
    return node == null ? ~(int) term.id() : classes.roots[node];
  }

  @Override
  public boolean propagate(IntList conflict) {
    if (arguments.isEmpty()) {
      return true;
    }
    boolean consistent = !changed || restart(conflict);
    for (; consistent && head < trail.size(); head++) {
      int literal = trail.literalAt(head);
      List<Edge> edges = mayLink.get(literal) ? byLiteral.get(literal) : null;
      classes.work += 10;
      if (edges != null) {
        marks.addAll(IntList.of(classes.merges(), entered.size(), head));
        edges.forEach(
            edge -> pending.addAll(IntList.of(edge.left(), edge.right(), edge.literal())));
        consistent = close(conflict);
      }
    }
    budget.tick(classes.work);
    classes.work = 0;
    return consistent;
  }

  private boolean restart(IntList conflict) {
    assert trail.level() == 0;
    changed = false;
    classes = new Classes(arguments, constant);
    signatures.clear();
    entered.clear();
    marks.clear();
    head = 0;
    for (int node = 0; node < arguments.size(); node++) {
      if (arguments.get(node).length > 0) {
        enter(node);
      }
    }
    return close(conflict);
  }

  private void enter(int application) {
    List<Integer> signature = new ArrayList<>();
    for (int part : arguments.get(application)) {
      signature.add(classes.roots[part]);
    }
    classes.work += 60;
    Integer twin = signatures.putIfAbsent(signature, application);
    if (twin == null) {
      entered.add(signature);
    } else {
      pending.addAll(IntList.of(application, twin, Classes.CONGRUENCE));
    }
  }

  private boolean close(IntList conflict) {
    boolean consistent = true;
    for (int i = 0; consistent && i < pending.size(); i += 3) {
      int a = pending.get(i);
      int b = pending.get(i + 1);
      if (classes.roots[a] != classes.roots[b]) {
        boolean smaller = classes.sizes[classes.roots[a]] <= classes.sizes[classes.roots[b]];
        consistent = merge(smaller ? a : b, smaller ? b : a, pending.get(i + 2), conflict);
      }
    }
    pending.clear();
    return consistent;
  }

  private boolean merge(int node, int into, int reason, IntList conflict) {
    int lost = classes.roots[node];
    int kept = classes.roots[into];
    int own = classes.constants[lost];
    int other = classes.constants[kept];
    classes.merge(node, into, reason);
    if (own >= 0 && other >= 0) {
      justify(own, other, conflict);
      return false;
    }
    // The nodes that have moved follow the root in its ring.
    for (int member = classes.next[kept], left = classes.sizes[lost];
        left > 0;
        member = classes.next[member], left--) {
      users.get(member).forEach(this::enter);
      for (Edge edge : watched.get(member)) {
        classes.work += 5;
        if (classes.roots[edge.left()] == classes.roots[edge.right()] && !imply(edge, conflict)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean imply(Edge edge, IntList conflict) {
    if (trail.value(edge.literal()) < 0) {
      justify(edge.left(), edge.right(), conflict);
      conflict.add(edge.literal() ^ 1);
      return false;
    }
    if (trail.value(edge.literal()) == 0) {
      impliedBy.put(edge.literal(), edge);
      trail.imply(edge.literal());
    }
    return true;
  }

  @Override
  public void explain(int literal, IntList causes) {
    Edge edge = requireNonNull(impliedBy.get(literal));
    justify(edge.left(), edge.right(), causes);
  }

  private void justify(int left, int right, IntList literals) {
    int start = literals.size();
    classes.explain(left, right, literals);
    assert !SelfChecks.ON || follows(left, right, literals, start);
  }

  /** The self-check of a lemma: a plain fixed point from its literals alone. */
  private boolean follows(int left, int right, IntList literals, int start) {
    UnionFind sets = new UnionFind(arguments.size());
    for (int i = start; i < literals.size(); i++) {
      requireNonNull(byLiteral.get(literals.get(i)))
          .forEach(edge -> sets.union(edge.left(), edge.right()));
    }
    for (boolean merged = true; merged && sets.find(left) != sets.find(right); ) {
      merged = false;
      Map<List<Integer>, Integer> table = new HashMap<>();
      for (int node = 0; node < arguments.size(); node++) {
        Integer twin =
            arguments.get(node).length == 0
                ? null
                : table.putIfAbsent(
                    Arrays.stream(arguments.get(node)).mapToObj(sets::find).toList(), node);
        if (twin != null && sets.find(twin) != sets.find(node)) {
          sets.union(twin, node);
          merged = true;
        }
      }
    }
    return sets.find(left) == sets.find(right);
  }

  @Override
  public Finding complete(IntList conflict) {
    return Finding.CONSISTENT;
  }

  @Override
  public int prefer(int literal, boolean keepIfFree) {
    return literal;
  }

  @Override
  public void backtrack(int position) {
    head = Math.min(head, position);
    while (!marks.isEmpty() && marks.last() >= position) {
      marks.pop();
      for (int size = marks.pop(); entered.size() > size; ) {
        signatures.remove(entered.remove(entered.size() - 1));
      }
      for (int count = marks.pop(); classes.merges() > count; ) {
        classes.undoMerge();
      }
    }
  }

  @Override
  public void push() {
    log.push();
  }

  @Override
  public void pop() {
    log.pop();
    changed = true;
  }
}
