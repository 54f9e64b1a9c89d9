package org.parikhsmt.explain.report;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.explain.NamedSystem;
import org.parikhsmt.explain.Refusal;
import org.parikhsmt.explain.Wording;
import org.parikhsmt.explain.graph.Construction;
import org.parikhsmt.explain.graph.PathDecomposition;
import org.parikhsmt.explain.graph.Schedule;
import org.parikhsmt.explain.graph.Unary;
import org.parikhsmt.explain.program.BooleanProgram;
import org.parikhsmt.limit.Budget;
import org.parikhsmt.linear.EquationSystem;

/** The sections that teach the method on one system: equations, automaton, run and graph. */
final class MethodSections {
  private final NamedSystem system;
  private final EquationSystem equations;
  private final Letters letters;
  private final Html page;

  MethodSections(NamedSystem system, Html page) {
    this.system = system;
    this.page = page;
    equations = system.equations();
    letters = new Letters(system);
  }

  void standardForm(@Nullable List<BigInteger> solution) {
    page.add(
        """
        <p>The method wants equations only, over variables that are never negative:
        <var>A x</var> = <var>b</var> with <var>x</var> ≥ 0. A variable with a bound is measured
        from that bound. One without is the difference of a positive and a negative part. An
        inequality becomes an equation with a <em>slack</em> variable, which takes up the room
        that is left. Here that gives {} and {}.</p>
        """,
        Wording.count(equations.rows().size(), "row"),
        Wording.count(equations.columns(), "column"));
    page.add("<div class='pair'>\n");
    page.table(
        equations.rows().size(),
        j -> List.of(j + 1, system.row(j), system.source(j)),
        "Row",
        "Equation",
        "Comes from");
    List<String> headings = new ArrayList<>(List.of("Column", "Stands for"));
    if (solution != null) {
      headings.add("In the model");
    }
    page.table(
        equations.columns(),
        i ->
            solution == null
                ? List.of(letters.named(i + 1), system.meaning(i))
                : List.of(letters.named(i + 1), system.meaning(i), solution.get(i)),
        headings.toArray(String[]::new));
    page.add("</div>\n");
  }

  void automaton() {
    page.add(
        """
        <h2 id='automaton'>An automaton that reads solutions</h2>
        <p>Build a solution one unit at a time, and keep a <em>counter</em> for each row: the value
        of its left side so far. Raising a variable by one is a <em>letter</em>, and adds that
        variable's coefficients to the counters. One more letter, {}, subtracts the right sides; it
        must be read exactly once. A word is <em>accepted</em> if it ends with every counter at 0.
        Count how often each letter occurs in an accepted word, its <em>Parikh image</em>, and you
        have a solution.</p>
        """,
        letters.chip(0));
    BooleanProgram program = BooleanProgram.of(equations);
    page.table(
        program.letters().size(),
        label ->
            List.of(
                letters.named(label),
                program.letters().get(label).isEmpty()
                    ? "nothing"
                    : program.letters().get(label).stream()
                        .map(MethodSections::describe)
                        .collect(joining(", "))),
        "Letter",
        "Adds to the counters");
    page.add(
        """
        <p>The order of the letters does not change their sum, and every solution has an order that
        keeps the counters small. So the counters can be confined to a <em>box</em>, here
        <span class='math'>{}</span>, and no solution is lost. That leaves finitely many states:
        the system has a solution exactly when a path leads from the start to the accepting
        state.</p>
        """,
        box(program.bounds()));
  }

  private static String describe(BooleanProgram.Update update) {
    return (update.amount().signum() > 0 ? "+" : "")
        + update.amount()
        + " to row "
        + (update.row() + 1);
  }

  private static String box(List<BigInteger> bounds) {
    String shown = bounds.stream().limit(6).map(bound -> "±" + bound).collect(joining(" by "));
    return bounds.isEmpty() ? "a single point" : bounds.size() > 6 ? shown + " by …" : shown;
  }

  void deadEnd() {
    page.add("<h2 id='states'>No path leads to acceptance</h2>\n");
    page.add(orReason(() -> new ReachPicture(equations).draw()));
  }

  void run(List<BigInteger> solution) {
    page.add(
        """
        <h2 id='run'>The accepting run, in its tube</h2>
        <p>Here is such an order for the model. Let a clock run from 0 to 1, and spread the copies
        of each letter evenly over that time. At any moment each letter has been read its fair share
        of times, give or take a half. So a counter strays from the steady course between 0 and its
        right side by at most half the sum of its row's absolute coefficients. That margin is the
        <em>tube</em>. It does not depend on how large the solution is.</p>
        """);
    page.add(orReason(() -> new TubePicture(system, solution).draw()));
  }

  void graph(List<BigInteger> solution) {
    page.add(
        """
        <h2 id='graph'>The solution as a graph</h2>
        <p>Draw a vertex for each letter of the word. In each row, a vertex gets as many edges as
        its coefficient says, and an edge always joins a positive coefficient to a negative one;
        {} counts as minus the right side. All the edges find a partner exactly when the row's
        equation holds. So the graph is a proof of the solution that you can check by counting.</p>
        <p>The graph can always be drawn long and thin. Walk along it with a <em>bag</em> of
        vertices: each vertex enters once and leaves once, and the two ends of every edge are in the
        bag together at some point. That is a <em>path decomposition</em>, and its <em>width</em>
        is the size of the largest bag minus one. The number <var>n</var> of columns bounds the
        width, however large the solution is. The counters only have to remember the loose edges
        in one bag, and that is why small ones are enough.</p>
        """,
        letters.chip(0));
    page.add(orReason(() -> graphs(solution)));
  }

  private Html graphs(List<BigInteger> solution) {
    Unary unary = Unary.of(equations, solution, ArcPicture.MAX_VERTICES, Unary.MAX_EDGES);
    if (equations.rows().size() > ArcPicture.MAX_ROWS) {
      throw new Refusal(
          "the graph has edges of "
              + equations.rows().size()
              + " rows; the limit is "
              + ArcPicture.MAX_ROWS);
    }
    Html html =
        Html.of(
            """
            <h3>By intervals: width at most <var>n</var></h3>
            <p>The copies of a letter take turns, each for an equal part of the clock's time. A bag
            holds the vertices whose turn it is: one of each letter.</p>
            """);
    html.add(arcs(Construction.INTERVALS, unary));
    html.add(
        """
        <h3>By the paper's schedule: width at most 2<var>n</var></h3>
        <p>There are as many rounds as the largest value in the solution. Each letter has an account
        <var>c</var>, from which every round takes the letter's value (<em>reduce</em>). A letter
        that could not pay first gets a new vertex and a deposit of the largest value
        (<em>increase</em>). A bag holds a round's new vertices and the older ones that still lack
        an edge: at most two of each letter.</p>
        """);
    html.add(arcs(Construction.SCHEDULE, unary));
    List<Schedule.Round> trace = Schedule.trace(unary);
    html.add("<details><summary>The schedule, round by round</summary>\n");
    html.table(
        trace.size(),
        k -> round(k, trace.get(k)),
        "Round",
        "Increase",
        "Accounts c of the columns",
        "After reduce",
        "Row counters r");
    return html.add("</details>\n");
  }

  private List<Object> round(int index, Schedule.Round round) {
    Html increased = new Html();
    round.increased().forEach(label -> increased.add("{} ", letters.chip(label)));
    int end = round.before().size();
    return List.of(
        index + 1,
        increased,
        round.before().subList(1, end),
        round.after().subList(1, end),
        round.rows());
  }

  private Html arcs(Construction construction, Unary unary) {
    PathDecomposition built = construction.build(equations, unary, Budget.unlimited());
    return new ArcPicture(system, built)
        .draw(
            Html.of(
                "Odd rows arch above the vertices and even rows below. Under each vertex stand its"
                    + " coefficients, then a dot for each bag that holds it. This graph has {}, and"
                    + " the width is {}; the bound is {}.",
                Wording.count(built.graph().edges().size(), "edge"),
                built.width(),
                construction.widthBound(equations.columns())));
  }

  private static Html orReason(Supplier<Html> picture) {
    try {
      return picture.get();
    } catch (Refusal refusal) {
      return Html.of("<p class='note'>This picture is left out: {}.</p>\n", refusal.reason());
    }
  }
}
