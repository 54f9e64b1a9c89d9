package org.parikhsmt.fuzz.script;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes a failing script small: drops commands, fixes variables, cuts terms and lowers numbers for
 * as long as it still fails.
 *
 * <p>The shrinker knows no sorts; the test must turn down a script that is ill-formed. A step is
 * taken only to a text that is shorter, or as long and alphabetically earlier, so it terminates.
 */
public final class Shrinker {
  private static final List<Sexp> INTEGERS = List.of(Sexp.atom("0"), Sexp.atom("1"));
  private static final List<Sexp> TRUTHS = List.of(Sexp.atom("true"), Sexp.atom("false"));
  private static final Set<String> CONNECTIVES =
      Set.of("not", "and", "or", "xor", "=>", "=", "distinct", "<", "<=", ">", ">=");

  /** A node, and the way up from it to the root of its command. */
  private record Site(Sexp node, @Nullable Site parent, int index) {
    Sexp replacedBy(Sexp replacement) {
      Sexp result = replacement;
      for (Site site = this; site.parent != null; site = site.parent) {
        result = site.parent.node.with(site.index, result);
      }
      return result;
    }
  }

  private final Predicate<CommandList> fails;
  private final BooleanSupplier exhausted;
  private final Set<Long> tried = new HashSet<>();
  private List<Sexp> commands;
  private String text;

  private Shrinker(CommandList script, Predicate<CommandList> fails, BooleanSupplier exhausted) {
    this.fails = fails;
    this.exhausted = exhausted;
    this.commands = script.commands();
    this.text = script.text();
  }

  /** The smallest failing script found before nothing helps or {@code exhausted} says so. */
  public static CommandList shrink(
      CommandList script, Predicate<CommandList> fails, BooleanSupplier exhausted) {
    Shrinker shrinker = new Shrinker(script, fails, exhausted);
    String before;
    do {
      before = shrinker.text;
      shrinker.dropCommands();
      shrinker.fixVariables();
      for (int i = 0; i < shrinker.commands.size(); i++) {
        shrinker.simplify(i);
      }
    } while (!before.equals(shrinker.text));
    return new CommandList(shrinker.commands);
  }

  private void dropCommands() {
    for (int chunk = commands.size() / 2; chunk >= 1; chunk /= 2) {
      for (int end = commands.size(); end >= chunk; end -= chunk) {
        List<Sexp> rest = new ArrayList<>(commands);
        rest.subList(end - chunk, end).clear();
        attempt(rest);
      }
    }
  }

  /** Replaces each variable by a value, or by an earlier variable. */
  private void fixVariables() {
    for (int i = commands.size() - 1; i >= 0 && !exhausted.getAsBoolean(); i--) {
      String sort = CommandList.declaredSort(commands.get(i));
      if (sort.isEmpty()) {
        continue;
      }
      String name = commands.get(i).get(1).symbol();
      List<Sexp> values = new ArrayList<>(sort.equals("Bool") ? TRUTHS : INTEGERS);
      commands.subList(0, i).stream()
          .filter(command -> CommandList.declaredSort(command).equals(sort))
          .limit(3)
          .forEach(command -> values.add(command.get(1)));
      for (Sexp value : values) {
        List<Sexp> rest = new ArrayList<>(commands);
        rest.remove(i);
        rest.replaceAll(c -> c.rewrite(e -> e.isAtom() && e.symbol().equals(name) ? value : e));
        if (attempt(rest)) {
          break;
        }
      }
    }
  }

  /** Visits the nodes of a command from the root down; stays at a place while steps succeed. */
  private void simplify(int command) {
    List<Site> sites = sites(commands.get(command));
    int at = 0;
    while (at < sites.size() && !exhausted.getAsBoolean()) {
      if (simplify(command, sites.get(at))) {
        sites = sites(commands.get(command));
      } else {
        at++;
      }
    }
  }

  private boolean simplify(int command, Site site) {
    for (Sexp smaller : smaller(site.node())) {
      if (exhausted.getAsBoolean()) {
        break;
      }
      List<Sexp> changed = new ArrayList<>(commands);
      changed.set(command, site.replacedBy(smaller));
      if (attempt(changed)) {
        return true;
      }
    }
    return false;
  }

  private static List<Site> sites(Sexp command) {
    int term =
        switch (command.head()) {
          case "assert", "check-sat-assuming" -> 1;
          case "define-const" -> 3;
          case "define-fun" -> 4;
          default -> command.size();
        };
    List<Site> sites = new ArrayList<>();
    Deque<Site> stack = new ArrayDeque<>();
    if (term < command.size()) {
      stack.push(new Site(command.get(term), new Site(command, null, 0), term));
    }
    while (!stack.isEmpty()) {
      Site site = stack.pop();
      sites.add(site);
      for (int i = site.node().size() - 1; i >= 0; i--) {
        stack.push(new Site(site.node().get(i), site, i));
      }
    }
    return sites;
  }

  private static List<Sexp> smaller(Sexp node) {
    List<Sexp> options = new ArrayList<>();
    if (node.isNumeral()) {
      BigInteger value = node.asNumber().orElseThrow();
      options.addAll(INTEGERS);
      options.add(Sexp.number(value.sqrt()));
      options.add(Sexp.number(value.shiftRight(1)));
      if (value.bitLength() <= 4) {
        options.add(Sexp.number(value.subtract(BigInteger.ONE)));
      }
    } else if (!node.isAtom()) {
      options.addAll(CONNECTIVES.contains(node.head()) ? TRUTHS : INTEGERS);
      options.addAll(node.arguments());
      for (int i = node.size() - 1; i >= 0 && node.size() > 1; i--) {
        // An operator needs to keep its name and two arguments; other lists can lose any item.
        if (node.head().isEmpty() || (i > 0 && node.size() > 3)) {
          options.add(node.without(i));
        }
      }
    }
    return options;
  }

  private boolean attempt(List<Sexp> candidate) {
    if (exhausted.getAsBoolean()) {
      return false;
    }
    CommandList script = new CommandList(candidate);
    String shorter = script.text();
    int order = Integer.compare(shorter.length(), text.length());
    boolean taken =
        (order == 0 ? shorter.compareTo(text) : order) < 0
            && tried.add((long) shorter.length() << 32 ^ shorter.hashCode())
            && fails.test(script);
    if (taken) {
      commands = candidate;
      text = shorter;
    }
    return taken;
  }
}
