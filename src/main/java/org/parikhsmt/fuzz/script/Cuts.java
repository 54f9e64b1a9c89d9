package org.parikhsmt.fuzz.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * The formulas of a check, dealt out at random to the nodes of a tree and to the background.
 *
 * @param parts the formula of each node, in post-order
 * @param starts for each node, the first node of its subtree
 */
public record Cuts(
    List<Sexp> definitions, List<Sexp> parts, List<Integer> starts, List<Sexp> background) {
  /** Cuts a check into two to six parts. */
  public static Cuts of(Check query, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = random.nextInt(2, 7);
    List<List<Sexp>> dealt = new ArrayList<>();
    List<Integer> starts = new ArrayList<>();
    for (int node = 0; node < count; node++) {
      dealt.add(new ArrayList<>(List.of(Sexp.atom("true"), Sexp.atom("true"))));
      int start = node;
      while (start > 0 && (node == count - 1 || random.nextInt(4) > 0)) {
        start = starts.get(start - 1);
      }
      starts.add(start);
    }
    List<Sexp> background = new ArrayList<>();
    Deque<Sexp> open = new ArrayDeque<>(query.anonymous());
    open.addAll(query.optional());
    while (!open.isEmpty()) {
      Sexp formula = open.remove();
      if (formula.head().equals("and")) {
        open.addAll(formula.arguments());
      } else {
        (random.nextInt(12) == 0 ? background : dealt.get(random.nextInt(count))).add(formula);
      }
    }
    return new Cuts(
        query.definitions(),
        dealt.stream().map(all -> Sexp.call("and", all)).toList(),
        starts,
        background);
  }

  /** The script that checks them, and asks for their interpolants. */
  public String script() {
    StringBuilder text = new StringBuilder(new CommandList(definitions).text());
    background.forEach(formula -> text.append(Sexp.call("assert", formula)).append('\n'));
    List<String> subtrees = new ArrayList<>();
    for (int node = 0; node < parts.size(); node++) {
      text.append("(assert (! " + parts.get(node) + " :named part!" + node + "))\n");
      StringBuilder subtree = new StringBuilder();
      children(node).forEach(child -> subtree.append('(').append(subtrees.get(child)).append(") "));
      subtrees.add(subtree + "part!" + node);
    }
    return text + "(check-sat)\n(get-interpolants " + subtrees.get(parts.size() - 1) + ")\n";
  }

  private List<Integer> children(int node) {
    List<Integer> children = new ArrayList<>();
    for (int child = node - 1; child >= starts.get(node); child = starts.get(child) - 1) {
      children.add(0, child);
    }
    return children;
  }

  /** What is unsatisfiable if the interpolant of a node follows from its premises. */
  public Check denial(int node, List<Sexp> interpolants) {
    List<Sexp> formulas = new ArrayList<>(List.of(parts.get(node)));
    children(node).forEach(child -> formulas.add(interpolants.get(child)));
    if (node < interpolants.size()) {
      formulas.add(Sexp.call("not", interpolants.get(node)));
    }
    return new Check(definitions, background, List.of(), formulas, List.of(), false);
  }

  /** The declared symbols of a node's interpolant that it may not have. */
  public Set<String> strangers(int node, Sexp interpolant) {
    List<Sexp> outside = new ArrayList<>(parts);
    outside.subList(starts.get(node), node + 1).clear();
    Set<String> shared = symbols(parts.subList(starts.get(node), node + 1));
    shared.retainAll(symbols(outside));
    Set<String> strangers = symbols(List.of(interpolant));
    strangers.removeAll(shared);
    strangers.removeAll(symbols(background));
    return strangers;
  }

  private Set<String> symbols(List<Sexp> formulas) {
    Set<String> tokens = tokens(Sexp.list(formulas));
    Set<String> declared = new TreeSet<>();
    for (int i = definitions.size() - 1; i >= 0; i--) {
      Sexp command = definitions.get(i);
      if (tokens.contains(command.get(1).symbol())) {
        if (command.head().equals("declare-fun") || command.head().equals("declare-const")) {
          declared.add(command.get(1).symbol());
        }
        tokens.addAll(tokens(command));
      }
    }
    return declared;
  }

  private static Set<String> tokens(Sexp term) {
    Set<String> tokens = new HashSet<>();
    term.rewrite(
        node -> {
          tokens.add(node.symbol());
          return node;
        });
    return tokens;
  }
}
