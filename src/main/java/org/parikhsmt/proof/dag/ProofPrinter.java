package org.parikhsmt.proof.dag;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.term.Printer;

/**
 * Writes a proof on one line, without recursion. A term or step that is used twice gets a name, in
 * the first {@code let} that can see all of its parts.
 */
public final class ProofPrinter {
  /** What is known of a phrase or a step. */
  private static final class Use {
    int count;

    /** How many {@code let}s must come before its text. */
    int level = -1;

    @Nullable String name;
  }

  private static final int BUFFER = 1 << 15;

  private final IdentityHashMap<Object, Use> uses = new IdentityHashMap<>();

  /** The shared phrases, and then the shared steps, level by level. */
  private final List<NavigableMap<Integer, List<Object>>> shared =
      List.of(new TreeMap<>(), new TreeMap<>());

  private final StringBuilder text = new StringBuilder();
  private final Appendable out;
  private String prefix = "?";

  private ProofPrinter(Appendable out) {
    this.out = out;
  }

  public static void print(ProofStep root, Appendable out) throws IOException {
    ProofPrinter printer = new ProofPrinter(out);
    printer.share(printer.count(root));
    printer.writeAll(root);
  }

  /** The phrases and steps that its text mentions. */
  private static List<?> parts(Object node) {
    if (node instanceof Phrase phrase) {
      return phrase.args;
    }
    ProofStep step = (ProofStep) node;
    if (step.rule == Rule.RESOLVE) {
      return step.arguments;
    }
    List<Object> parts = new ArrayList<>();
    for (Object argument : step.arguments) {
      if (argument instanceof List<?> list) {
        parts.addAll(list);
      } else if (argument instanceof Phrase phrase) {
        parts.addAll(step.rule == Rule.CONGRUENCE ? phrase.args : List.of(phrase));
      }
    }
    return parts;
  }

  private Use use(Object node) {
    return uses.computeIfAbsent(node, unused -> new Use());
  }

  /** Counts the uses, and lists every node after its parts. */
  private List<Object> count(ProofStep root) {
    List<Object> order = new ArrayList<>();
    Deque<Object> path = new ArrayDeque<>(List.of(root));
    Deque<Iterator<?>> rest = new ArrayDeque<>(List.of(parts(root).iterator()));
    while (!path.isEmpty()) {
      if (!rest.element().hasNext()) {
        rest.pop();
        order.add(path.pop());
        continue;
      }
      Object part = requireNonNull(rest.element().next());
      if (use(part).count++ == 0) {
        path.push(part);
        rest.push(parts(part).iterator());
      }
    }
    return order;
  }

  private void share(List<Object> order) {
    for (Object node : order) {
      boolean isStep = node instanceof ProofStep;
      Use own = use(node);
      own.level = 0;
      for (Object part : parts(node)) {
        own.level =
            part instanceof ProofStep == isStep
                ? Math.max(own.level, use(requireNonNull(part)).level)
                : own.level;
      }
      if (own.count > 1 && !parts(node).isEmpty()) {
        shared
            .get(isStep ? 1 : 0)
            .computeIfAbsent(own.level++, unused -> new ArrayList<>())
            .add(node);
      }
      while (node instanceof Phrase phrase && head(phrase).startsWith(prefix)) {
        prefix += "?";
      }
    }
  }

  private void writeAll(ProofStep root) throws IOException {
    int lets = 0;
    int names = 0;
    for (int kind = 0; kind < 2; kind++) {
      for (List<Object> level : shared.get(kind).values()) {
        text.append(kind == 0 ? "(let (" : "(let-proof (");
        for (Object node : level) {
          String name = prefix + Integer.toString(names++, Character.MAX_RADIX);
          text.append('(').append(name).append(' ');
          write(node);
          text.append(')');
          use(node).name = name;
        }
        text.append(") ");
        lets++;
      }
    }
    write(root);
    out.append(text.append(")".repeat(lets)));
  }

  private void write(Object root) throws IOException {
    Deque<Object> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Object item = pending.pop();
      Use use = item instanceof String ? null : uses.get(item);
      if (use != null && use.name != null) {
        text.append(use.name);
      } else if (item instanceof Phrase phrase) {
        open(phrase, pending);
      } else if (item instanceof ProofStep step) {
        open(
            step.rule.spelling,
            step.rule == Rule.CONGRUENCE
                ? step.arguments.stream()
                    .map(side -> spelledOut((Phrase) requireNonNull(side)))
                    .toList()
                : step.arguments,
            ")",
            pending);
      } else if (item instanceof List<?> list) {
        open("", list, ")", pending);
      } else {
        text.append(item instanceof BigInteger number ? Printer.number(number) : item);
      }
      if (text.length() > BUFFER) {
        out.append(text);
        text.setLength(0);
      }
    }
  }

  /** The checker wants each side of a congruence as an application, never as a name. */
  private static List<Object> spelledOut(Phrase phrase) {
    return Stream.<Object>concat(Stream.of(head(phrase)), phrase.args.stream()).toList();
  }

  private void open(Phrase phrase, Deque<Object> pending) {
    open(
        head(phrase),
        phrase.args,
        phrase.head instanceof Head.Annotated annotated ? " " + annotated.attributes() + ")" : ")",
        pending);
  }

  private void open(String head, List<?> arguments, String end, Deque<Object> pending) {
    if (arguments.isEmpty()) {
      text.append(head);
      return;
    }
    text.append('(').append(head);
    pending.push(end);
    for (int i = arguments.size() - 1; i >= 0; i--) {
      pending.push(requireNonNull(arguments.get(i)));
      pending.push(i == 0 && head.isEmpty() ? "" : " ");
    }
  }

  private static String head(Phrase phrase) {
    Head head = phrase.head;
    if (head instanceof Head.Builtin builtin) {
      return phrase.value != null ? Printer.number(phrase.value) : builtin.op().symbol();
    }
    if (head instanceof Head.Divisible divisible) {
      return "(_ divisible " + divisible.divisor() + ")";
    }
    return head instanceof Head.Declared declared
        ? Printer.symbol(declared.name())
        : head instanceof Head.Defined defined ? Printer.symbol(defined.name()) : "!";
  }
}
