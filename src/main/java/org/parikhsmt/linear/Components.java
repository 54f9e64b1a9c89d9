package org.parikhsmt.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.math.IntList;

/** Splits a system into parts that share no variable. */
public final class Components {
  /** A part, and the original number of each of its variables. */
  public record Part(LinearSystem system, IntList variables) {}

  private Components() {}

  /** The parts, smallest first. No constraint may have an empty form. */
  public static List<Part> of(LinearSystem system) {
    int[] parent = new int[system.variables()];
    Arrays.setAll(parent, v -> v);
    for (Constraint constraint : system.constraints()) {
      LinearForm form = constraint.form();
      for (int i = 1; i < form.size(); i++) {
        parent[root(parent, form.variableAt(i))] = root(parent, form.variableAt(0));
      }
    }
    Map<Integer, IntList> members = new LinkedHashMap<>();
    int[] image = new int[parent.length];
    for (int v = 0; v < parent.length; v++) {
      IntList list = members.computeIfAbsent(root(parent, v), r -> new IntList());
      image[v] = list.size();
      list.add(v);
    }
    if (members.size() == 1) {
      return List.of(new Part(system, members.values().iterator().next()));
    }
    Map<Integer, List<Constraint>> rows = new HashMap<>();
    for (Constraint constraint : system.constraints()) {
      rows.computeIfAbsent(root(parent, constraint.form().variableAt(0)), r -> new ArrayList<>())
          .add(constraint.withForm(constraint.form().renamed(v -> image[v])));
    }
    List<Part> parts = new ArrayList<>();
    members.forEach(
        (root, list) ->
            parts.add(
                new Part(new LinearSystem(list.size(), rows.getOrDefault(root, List.of())), list)));
    parts.sort((a, b) -> Integer.compare(a.variables().size(), b.variables().size()));
    return parts;
  }

  private static int root(int[] parent, int variable) {
    int v = variable;
    while (parent[v] != v) {
      parent[v] = parent[parent[v]];
      v = parent[v];
    }
    return v;
  }
}
