package org.parikhsmt.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.parikhsmt.Engine;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Sexp;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Switch;
import org.parikhsmt.solve.Settings;
import org.parikhsmt.tuning.Tuning;

/**
 * Parikh with one choice of engine and searches, reached only through SMT-LIB text.
 *
 * @param name its row in the summary
 * @param configuration the engine, the searches and the limits
 * @param polls how often one check may poll its limits. Polls follow the work counter and not the
 *     clock, so this limit cuts every run of a case at the same point.
 */
record Contender(String name, Configuration configuration, long polls) implements Subject {
  // The default engine has the user's limits. The others take only what they can do in a moment.
  private static final long AUTO_POLLS = 100;
  private static final long AUTOMATON_POLLS = 20;
  private static final long REFERENCE_POLLS = 5;
  private static final long SMALL_MEMORY = 4 << 20;

  /** The default engine, as a user runs it; on even seeds, with minimal cores. */
  static Contender auto(Duration timeout, long memory, long seed) {
    Settings settings = new Settings(Engine.AUTO, Settings.ALL_SEARCHES, seed, 1);
    return of("auto", settings, timeout, memory, Tuning.DEFAULT, Long.MAX_VALUE);
  }

  /**
   * The default engine first, then every engine with every single search, each with constants of
   * its own.
   */
  static List<Subject> all(Duration timeout, long memory, long seed) {
    record Choice(String name, Engine engine, Set<String> searches, long polls) {}
    List<Choice> choices = new ArrayList<>();
    Set<String> searches = new TreeSet<>(Settings.ALL_SEARCHES);
    choices.add(new Choice("auto, other constants", Engine.AUTO, searches, AUTO_POLLS));
    choices.add(new Choice("auto, no search", Engine.AUTO, Set.of(), AUTO_POLLS));
    for (String search : searches) {
      choices.add(new Choice("auto, " + search, Engine.AUTO, Set.of(search), AUTO_POLLS));
    }
    choices.add(new Choice("automaton", Engine.AUTOMATON, searches, AUTOMATON_POLLS));
    for (String search : searches) {
      choices.add(
          new Choice("automaton, " + search, Engine.AUTOMATON, Set.of(search), AUTOMATON_POLLS));
    }
    choices.add(new Choice("reference", Engine.REFERENCE, searches, REFERENCE_POLLS));
    List<Subject> all = new ArrayList<>(List.of(auto(timeout, memory, seed)));
    for (Choice choice : choices) {
      // Every other case lets the first of these use a second thread.
      int threads = all.size() == 1 && seed % 2 != 0 ? 2 : 1;
      Settings settings =
          new Settings(choice.engine(), choice.searches(), seed + all.size(), threads);
      Tuning tuning = Tuning.random(seed * choices.size() + all.size());
      all.add(
          of(
              choice.name(),
              settings,
              timeout,
              Math.min(memory, SMALL_MEMORY),
              tuning,
              choice.polls()));
    }
    return all;
  }

  /** On odd seeds with random constants, and on every fourth with the automaton as the engine. */
  static Configuration varied(
      Duration timeout, long memory, long seed, Map<String, String> presets) {
    Settings settings =
        new Settings(
            seed % 4 == 3 ? Engine.AUTOMATON : Engine.AUTO, Settings.ALL_SEARCHES, seed, 1);
    Tuning tuning = seed % 2 == 0 ? Tuning.DEFAULT : Tuning.random(seed);
    return new Configuration(settings, timeout, memory, tuning, presets, false);
  }

  private static Contender of(
      String name, Settings settings, Duration timeout, long memory, Tuning tuning, long polls) {
    Map<String, String> presets = new HashMap<>(Map.of(Switch.CORES.option(), "true"));
    if (polls == Long.MAX_VALUE && settings.seed() % 2 == 0) {
      presets.put(Switch.MINIMAL_CORES.option(), "true");
    }
    return new Contender(
        name, new Configuration(settings, timeout, memory, tuning, presets, false), polls);
  }

  @Override
  public List<Reply> run(CommandList script) {
    AtomicLong polled = new AtomicLong();
    Conversation parikh = new Conversation(configuration, () -> polled.incrementAndGet() > polls);
    List<Reply> answers = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Sexp command : script.commands()) {
      text.append(command).append('\n');
      if (CommandList.isCheck(command)) {
        polled.set(0);
        answers.add(parikh.check(text.toString(), command.get(1).size() > 0));
        text.setLength(0);
      }
    }
    return answers;
  }
}
