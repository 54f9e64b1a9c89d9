package org.parikhsmt.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.fuzz.script.Sexp;
import org.parikhsmt.fuzz.script.SexpReader;
import org.parikhsmt.smtlib.interpret.Configuration;
import org.parikhsmt.smtlib.interpret.Interpreter;
import org.parikhsmt.smtlib.interpret.Switch;

/** Talks to an interpreter as a client on a pipe would, and reads its replies. */
final class Conversation {
  private static final String STATISTICS = "(get-info :all-statistics)";

  private final StringBuilder output = new StringBuilder();
  private final Interpreter interpreter;
  private String firstError = "";
  private final boolean minimises;
  private final @Nullable Duration timeout;

  Conversation(Configuration configuration, BooleanSupplier cancelled) {
    minimises = configuration.presets().containsKey(Switch.MINIMAL_CORES.option());
    timeout = configuration.timeout();
    interpreter = new Interpreter(configuration, output, Writer.nullWriter(), cancelled);
  }

  /** Sends commands that end in a check, then asks for the model, the core or the reason. */
  Reply check(String commands, boolean assuming) {
    List<Sexp> replies = send(commands);
    if (!firstError.isEmpty()) {
      // The two solvers may hold different assertions from here on.
      return new Reply.Rejected(firstError);
    }
    Reply answer =
        switch (replies.size() == 1 ? replies.get(0).symbol() : "") {
          case "sat" -> sat();
          case "unsat" -> unsat(assuming);
          case "unknown" -> unknown();
          default -> new Reply.Crashed("the reply to a check is " + replies);
        };
    return firstError.isEmpty() ? answer : new Reply.Crashed(firstError);
  }

  private Reply sat() {
    List<Sexp> replies = send("(get-model)" + STATISTICS + "(get-objectives)");
    Map<String, Sexp> model = new LinkedHashMap<>();
    replies
        .get(0)
        .items()
        .forEach(
            entry ->
                model.put(
                    entry.get(1).symbol(),
                    entry.get(2).size() > 0 || entry.size() < 5 ? entry : entry.get(4)));
    List<Sexp> optima =
        replies.get(2).arguments().stream().map(entry -> entry.get(entry.size() - 1)).toList();
    return new Reply.Sat(model, optima, step(replies.get(1)));
  }

  private Reply unsat(boolean assuming) {
    long start = System.nanoTime();
    List<Sexp> replies =
        send("(get-unsat-core)" + STATISTICS + (assuming ? "(get-unsat-assumptions)" : ""));
    List<Sexp> core = new ArrayList<>(replies.get(0).items());
    if (assuming) {
      List<String> listed = core.stream().map(Sexp::toString).toList();
      if (!replies.get(2).items().stream().allMatch(a -> listed.contains(a.toString()))) {
        return new Reply.Crashed("the core " + core + " lacks one of " + replies.get(2));
      }
    }
    // A limit leaves a core that is right, but need not be minimal.
    boolean inTime = timeout == null || System.nanoTime() - start < timeout.toNanos();
    return new Reply.Unsat(core, minimises && inTime, step(replies.get(1)));
  }

  private Reply unknown() {
    String reason = send("(get-info :reason-unknown)").get(0).get(1).symbol().replace("\"", "");
    return reason.startsWith("internal") ? new Reply.Crashed(reason) : new Reply.Unknown(reason);
  }

  private static String step(Sexp statistics) {
    return statistics.head().equals(":settled-by") ? statistics.get(1).symbol() : "none";
  }

  List<Sexp> send(String commands) {
    output.setLength(0);
    try {
      interpreter.run(commands);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Sexp> replies = SexpReader.read(output.toString());
    for (Sexp reply : replies) {
      if (firstError.isEmpty()
          && (reply.head().equals("error") || reply.symbol().equals("unsupported"))) {
        // The position is in a piece of the script as it was sent, which nobody else sees.
        firstError = reply.toString().replaceFirst("line [0-9]+ column [0-9]+: ", "");
      }
    }
    return replies;
  }
}
