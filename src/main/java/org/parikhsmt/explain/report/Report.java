package org.parikhsmt.explain.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.explain.DigitDiagram;
import org.parikhsmt.explain.NamedSystem;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.explain.Specimen;
import org.parikhsmt.explain.Wording;
import org.parikhsmt.limit.LimitReached;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.solve.Verdict;
import org.parikhsmt.term.Evaluator;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Printer;
import org.parikhsmt.term.Valuation;

/** One self-contained page that gives a script's verdict and teaches the method on it. */
public final class Report {
  private static final int TERM_LENGTH = 240;

  /** A page does not wait longer for a picture that will hardly be small. */
  private static final long DIGIT_WORK = 2_000_000_000L;

  private final Specimen subject;
  private final Problem problem;
  private final Html page = new Html();

  private Report(Specimen subject) {
    this.subject = subject;
    problem = subject.problem();
  }

  /** Solves the script and returns the page. */
  public static String of(String title, Specimen subject) throws IOException {
    Html head =
        Html.of(
            """
            <meta charset='utf-8'>
            <meta name='viewport' content='width=device-width, initial-scale=1'>
            <meta http-equiv='Content-Security-Policy'
              content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{} · Parikh</title>
            """,
            title);
    try (InputStream style = requireNonNull(Report.class.getResourceAsStream("style.css"))) {
      return "<!DOCTYPE html>\n<html lang='en'>\n<head>\n"
          + head
          + "<style>\n"
          + new String(style.readAllBytes(), UTF_8)
          + "</style>\n</head>\n<body><main>\n"
          + new Report(subject).body(title)
          + "</main></body>\n</html>\n";
    }
  }

  private Html body(String title) {
    Verdict verdict = subject.verdict();
    if (verdict instanceof Verdict.Sat sat) {
      heading(title, "sat");
      model(sat.model());
    } else if (verdict instanceof Verdict.Unknown unknown) {
      heading(title, "unknown");
      page.add("<p class='lead'>The solver gave no answer: {}.</p>\n", unknown.reason());
      page.add("<h2 id='script'>The script</h2>\n").add(assertions());
    } else {
      heading(title, "unsat");
      clash();
    }
    if (subject.isQuantified()) {
      digits();
      return page.add(
          """
          <footer><code>parikh export --to automaton</code> writes this automaton as a file, and
          <code>parikh count</code> and <code>parikh solutions</code> read the solutions off it.</footer>
          """);
    }
    method(verdict);
    return page.add(
        """
        <footer>The method is that of Enea, Habermehl, Inverso and Parlato, <i>On the Path-Width of
        Integer Linear Programming</i>. <code>parikh export</code> writes the standard form, the
        automaton and the graph as files, and two more views of the system: a first-order formula
        whose finite models are its solution graphs, and the automaton as a small program for a
        model checker.</footer>
        """);
  }

  private void heading(String title, String verdict) {
    page.add("<p class='brand'>Parikh explains</p>\n");
    page.add("<h1>{} <span class='verdict {}'>{}</span></h1>\n", title, verdict, verdict);
  }

  private void model(Valuation model) {
    page.add(
        """
        <p class='lead'>The assertions can all hold at once. This page gives values that satisfy
        them, then shows {}.</p>
        <h2 id='model'>The script and its model</h2>
        """,
        subject.isQuantified()
            ? "an automaton that accepts all such values"
            : "those values as a word that an automaton accepts, and as a thin graph");
    Evaluator values = new Evaluator(model);
    Html table = new Html();
    table.table(
        problem.constants().size(),
        i -> {
          Expr constant = problem.constants().get(i);
          String value = Printer.value(constant.sort(), values.evaluate(constant));
          return List.of(Printer.symbol(constant.name()), value);
        },
        "Constant",
        "Value");
    page.add("<div class='pair'>\n{}{}</div>\n", assertions(), table);
    page.add("<p>The model was checked against every assertion. {}</p>\n", step("found it"));
  }

  private void clash() {
    page.add(
        """
        <p class='lead'>No values satisfy all the assertions. This page shows which constraints
        clash, and what that looks like to the automaton.</p>
        <h2 id='clash'>The constraints that clash</h2>
        """);
    Clash clash = Clash.of(subject);
    List<Clash.Conjunct> conjuncts = clash.conjuncts();
    if (conjuncts.size() == 1) {
      page.add("<p>This constraint cannot hold, even by itself.</p>\n");
    } else {
      page.add(
          "<p>These {} constraints cannot hold together. {}</p>\n",
          conjuncts.size(),
          clash.minimal()
              ? "Leave out any one of them, and the others in this list can."
              : "Some of them may not be needed for the clash.");
    }
    page.table(
        conjuncts.size(),
        i -> line(conjuncts.get(i).assertion(), conjuncts.get(i).formula()),
        "Line",
        "Constraint");
    page.add("<p class='step'>{}</p>\n", step("refuted the script"));
  }

  private Html step(String deed) {
    String step = subject.statistics().settledBy();
    return Html.of(
        "The step that {} was <strong>{}</strong>. {}", deed, step, Steps.describe(step));
  }

  private void digits() {
    page.add(
        """
        <h2 id='automaton'>All solutions as one automaton</h2>
        <p>In base −2 the places are worth 1, −2, 4, −8 and so on, and the digits 0 and 1 spell every
        integer. A linear constraint can be checked digit by digit with a bounded carry, so its solutions
        are the words of a finite automaton. <i>And</i> is a product of automata and <i>not</i> swaps
        the accepting states. <i>Exists</i> guesses the digits of its variable, and <i>for all</i> is
        <i>not exists not</i>. The script is satisfiable if the automaton that is left accepts a word.</p>
        """);
    try {
      DigitDiagram diagram =
          subject
              .budget()
              .attempt(DIGIT_WORK, () -> subject.digits(DigitPicture.STATES))
              .orElseThrow(() -> new Refusal("the automaton takes too long to build"));
      page.add(new DigitPicture(diagram).draw());
    } catch (Refusal refusal) {
      page.add("<p class='note'>There is no picture: {}.</p>\n", refusal.reason());
    } catch (LimitReached e) {
      page.add("<p class='note'>There is no picture: {}.</p>\n", e.limit().reason());
    }
  }

  private void method(Verdict verdict) {
    page.add("<h2 id='equations'>The same problem as equations</h2>\n");
    if (!subject.isConjunction() && !(verdict instanceof Verdict.Sat)) {
      page.add(
          """
          <p class='note'>The assertions are not a conjunction, and there is no model to choose
          among their alternatives. So there is no single system of equations to draw.</p>
          <p>Each way to make the Boolean choices leaves a conjunction of linear constraints, which
          can be written as <var>A x</var> = <var>b</var> with <var>x</var> ≥ 0. An automaton keeps
          a counter for each equation, and reads one letter for each unit of a variable; it accepts
          a word exactly when the letter counts solve the equations. The script is unsatisfiable
          when no choice leads to an accepted word. To see the pictures, keep one side of each
          choice and explain that script.</p>
          """);
      return;
    }
    if (!subject.isConjunction()) {
      page.add(
          """
          <p class='note'>The assertions are not a conjunction: they leave choices open. From here
          on, the page is about the conjunction that the model above satisfies.</p>
          """);
    }
    NamedSystem system = new NamedSystem(subject.conjunction());
    MethodSections sections = new MethodSections(system, page);
    List<BigInteger> solution =
        verdict instanceof Verdict.Sat sat ? system.solution(sat.model()) : null;
    sections.standardForm(solution);
    sections.automaton();
    if (solution != null) {
      sections.run(solution);
      sections.graph(solution);
    } else if (verdict instanceof Verdict.Unsat) {
      sections.deadEnd();
    }
  }

  private Html assertions() {
    List<Problem.Assertion> all = problem.assertions();
    return new Html()
        .table(all.size(), i -> line(all.get(i), all.get(i).formula()), "Line", "Assertion");
  }

  private static List<Object> line(Problem.Assertion assertion, Expr formula) {
    Html text = Html.of("{}", Wording.term(formula, TERM_LENGTH));
    String name = assertion.name();
    if (name != null) {
      text.add(" <span class='aside'>named {}</span>", Printer.symbol(name));
    }
    return List.of(assertion.line(), text);
  }
}
