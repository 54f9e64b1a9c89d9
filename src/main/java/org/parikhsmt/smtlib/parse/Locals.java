package org.parikhsmt.smtlib.parse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Text;
import org.parikhsmt.term.Expr;

/** The names bound by {@code let} and by parameters. A group's names take effect together. */
final class Locals {
  private static final class Binding {
    final Token name;
    final Expr term;
    @Nullable Binding hidden;
    int group;

    Binding(Token name, Expr term) {
      this.name = name;
      this.term = term;
    }
  }

  private final Map<String, Binding> visible = new HashMap<>();
  private final List<Binding> stack = new ArrayList<>();

  @Nullable Expr get(String name) {
    Binding binding = visible.get(name);
    return binding == null ? null : binding.term;
  }

  Collection<String> names() {
    return visible.keySet();
  }

  /** Starts a group, and returns its handle. */
  int begin() {
    return stack.size();
  }

  void add(Token name, Expr term) {
    stack.add(new Binding(name, term));
  }

  void activate(int group, Chunk chunk) {
    for (int i = group; i < stack.size(); i++) {
      Binding binding = stack.get(i);
      binding.group = group;
      binding.hidden = visible.put(binding.name.getText(), binding);
      if (binding.hidden != null && binding.hidden.group == group) {
        throw chunk.malformed(binding.name, Text.name(binding.name.getText()) + " is bound twice");
      }
    }
  }

  void end(int group) {
    while (stack.size() > group) {
      Binding binding = stack.remove(stack.size() - 1);
      if (binding.hidden == null) {
        visible.remove(binding.name.getText());
      } else {
        visible.put(binding.name.getText(), binding.hidden);
      }
    }
  }
}
