package org.parikhsmt.explain.export;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import org.parikhsmt.automaton.ParikhAutomaton.State;
import org.parikhsmt.explain.DigitDiagram;
import org.parikhsmt.explain.NamedSystem;
import org.parikhsmt.explain.Palette;
import org.parikhsmt.explain.Reachable;
import org.parikhsmt.explain.Wording;
import org.parikhsmt.explain.graph.PathDecomposition;
import org.parikhsmt.explain.graph.SolutionGraph.Edge;

/** The automaton and the solution graph, for Graphviz. */
final class Dot {
  /** Past this many edges the layered layout takes too long, and the file asks for another. */
  private static final int LAYERED_EDGES = 300;

  /** Graphviz cannot read a very long token. */
  private static final int LINE_LENGTH = 500;

  private Dot() {}

  static String automaton(NamedSystem system, Reachable automaton, List<String> comments) {
    StringBuilder out = begin("digraph automaton", automaton.moves().size(), comments);
    out.append("  start [shape=point];\n  start -> q0;\n");
    for (int q = 0; q < automaton.states().size(); q++) {
      State state = automaton.states().get(q);
      String counters = state.vector().stream().map(Object::toString).collect(joining(", "));
      out.append("  q" + q + " [label=" + quoted((state.bit() ? "1 | " : "0 | ") + counters));
      out.append(state.bit() ? ", style=filled, fillcolor=\"#d5e5f7\"" : "");
      out.append(q == automaton.accepting() ? ", peripheries=2];\n" : "];\n");
    }
    for (Reachable.Move move : automaton.moves()) {
      String colour = quoted(Palette.ofLabel(move.letter()));
      out.append("  q" + move.from() + " -> q" + move.to());
      out.append(" [label=" + quoted(system.label(move.letter())));
      out.append(", color=" + colour + ", fontcolor=" + colour + "];\n");
    }
    return out.append("}\n").toString();
  }

  static String digits(DigitDiagram diagram) {
    StringBuilder out = begin("digraph automaton", diagram.moves().size(), DigitDiagram.LEGEND);
    out.append("  start [shape=point];\n  start -> q0;\n");
    for (int q = 0; q < diagram.states().size(); q++) {
      DigitDiagram.State state = diagram.states().get(q);
      out.append("  q" + q + " [label=" + quoted(diagram.label(state)));
      out.append(", color=" + quoted(Palette.ofLabel(state.constant() + 1)));
      out.append(state.accepts() ? ", peripheries=2];\n" : "];\n");
    }
    for (DigitDiagram.Move move : diagram.moves()) {
      out.append("  q" + move.from() + " -> q" + move.to() + " [label=" + move.digit());
      out.append(move.digit() == 0 ? ", style=dashed];\n" : "];\n");
    }
    return out.append("}\n").toString();
  }

  static String graph(NamedSystem system, PathDecomposition built, List<String> comments) {
    List<Integer> labels = built.graph().labels();
    int[] first = new int[labels.size()];
    int[] last = new int[labels.size()];
    for (int k = 1; k <= built.bags().size(); k++) {
      for (int v : built.bags().get(k - 1)) {
        first[v] = first[v] == 0 ? k : first[v];
        last[v] = k;
      }
    }
    StringBuilder out = begin("graph solution", built.graph().edges().size(), comments);
    out.append("  label=\"path decomposition of width " + built.width() + "\";\n");
    out.append("  node [style=filled, fontcolor=white];\n");
    for (int v = 0; v < labels.size(); v++) {
      String bags = first[v] == last[v] ? "bag " + first[v] : "bags " + first[v] + "-" + last[v];
      out.append("  v" + v + " [label=" + quoted(system.label(labels.get(v)), bags));
      out.append(", color=" + quoted(Palette.ofLabel(labels.get(v))));
      out.append(labels.get(v) == 0 ? ", shape=box];\n" : "];\n");
    }
    for (Edge edge : built.graph().edges()) {
      String colour = quoted(Palette.ofRow(edge.row()));
      out.append("  v" + edge.from() + " -- v" + edge.to() + " [label=" + (edge.row() + 1));
      out.append(", color=" + colour + ", fontcolor=" + colour + "];\n");
    }
    return out.append("}\n").toString();
  }

  private static StringBuilder begin(String head, int edges, List<String> comments) {
    StringBuilder out = new StringBuilder();
    comments.forEach(
        line -> out.append("// ").append(Wording.clipped(line, LINE_LENGTH)).append('\n'));
    out.append(head).append(" {\n");
    return out.append(
        edges <= LAYERED_EDGES ? "  rankdir=LR;\n" : "  layout=sfdp;\n  overlap=scale;\n");
  }

  /** A string that shows these lines as they are; Graphviz reads escapes and entities in labels. */
  private static String quoted(String... lines) {
    return Arrays.stream(lines)
        .map(line -> Wording.clipped(Wording.line(line), LINE_LENGTH))
        .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
        .collect(joining("\\n", "\"", "\""));
  }
}
