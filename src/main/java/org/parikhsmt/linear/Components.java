package org.parikhsmt.linear;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.parikhsmt.math.IntList;
import org.parikhsmt.math.UnionFind;

/** Splits a system into parts that share no variable. */
public final class Components {
  /** A part, and the original number of each of its variables. */
  public record Part(LinearSystem system, IntList variables) {}

  private Components() {}

  /** The parts, smallest first. No constraint may have an empty form. */
  public static List<Part> of(LinearSystem system) {
    UnionFind sets = new UnionFind(system.variables());
    for (Constraint constraint : system.constraints()) {
      LinearForm form = constraint.form();
      for (int i = 1; i < form.size(); i++) {
        sets.union(form.variableAt(0), form.variableAt(i));
      }
    }
    Map<Integer, IntList> members = new LinkedHashMap<>();
    int[] image = new int[system.variables()];
    for (int v = 0; v < system.variables(); v++) {
      IntList list = members.computeIfAbsent(sets.find(v), r -> new IntList());
      image[v] = list.size();
      list.add(v);
    }
    if (members.size() == 1) {
      return List.of(new Part(system, members.values().iterator().next()));
    }
    Map<Integer, List<Constraint>> rows = new HashMap<>();
    for (Constraint constraint : system.constraints()) {
      rows.computeIfAbsent(sets.find(constraint.form().variableAt(0)), r -> new ArrayList<>())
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
}
