package org.parikhsmt.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.parikhsmt.bench.Comparison.Result;

/**
 * All runs of a benchmark, as a table and as CSV.
 *
 * @param limit the time limit of a run, in seconds
 */
record Results(List<String> solvers, List<Comparison> rows, double limit) {

  /** The times of the files that a solver solved, ascending. */
  double[] solvedTimes(int solver) {
    return rows.stream()
        .filter(row -> row.result(solver) == Result.SOLVED)
        .mapToDouble(row -> row.runs().get(solver).seconds())
        .sorted()
        .toArray();
  }

  /** The total time, where a file that was not solved counts as twice the limit. */
  double par2(int solver) {
    double[] times = solvedTimes(solver);
    double total = 2 * limit * (rows.size() - times.length);
    for (double time : times) {
      total += time;
    }
    return total;
  }

  /** A line for each family and one for all. It is aligned, and is also a Markdown table. */
  String table() {
    Map<String, List<Comparison>> families = new TreeMap<>();
    for (Comparison row : rows) {
      families.computeIfAbsent(row.task().family(), family -> new ArrayList<>()).add(row);
    }
    List<String> header = new ArrayList<>(List.of("family", "files"));
    for (String solver : solvers) {
      header.addAll(List.of(Escapes.markdown(solver), "PAR-2"));
    }
    List<List<String>> lines = new ArrayList<>(List.of(header));
    families.forEach(
        (family, members) ->
            lines.add(new Results(solvers, members, limit).line(Escapes.markdown(family))));
    lines.add(line("all"));
    return aligned(lines);
  }

  private List<String> line(String label) {
    List<String> cells = new ArrayList<>(List.of(label, Integer.toString(rows.size())));
    for (int solver = 0; solver < solvers.size(); solver++) {
      cells.add(Integer.toString(solvedTimes(solver).length));
      cells.add(String.format(Locale.ROOT, "%.1f", par2(solver)));
    }
    return cells;
  }

  private static String aligned(List<List<String>> lines) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], line.get(c).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      for (int c = 0; c < widths.length; c++) {
        String cell = lines.get(i).get(c);
        String padding = " ".repeat(widths[c] - cell.length());
        text.append("| ").append(c == 0 ? cell + padding : padding + cell).append(' ');
      }
      text.append("|\n");
      for (int c = 0; c < widths.length && i == 0; c++) {
        text.append('|').append("-".repeat(widths[c] + 1)).append(c == 0 ? '-' : ':');
      }
      text.append(i == 0 ? "|\n" : "");
    }
    return text.toString();
  }

  /** A line for each run. */
  String csv() {
    StringBuilder text =
        new StringBuilder("file,family,solver,result,answer,expected,seconds,message\n");
    for (Comparison row : rows) {
      for (int solver = 0; solver < solvers.size(); solver++) {
        Timing run = row.runs().get(solver);
        Result result = row.result(solver);
        List<String> cells =
            List.of(
                row.task().name(),
                row.task().family(),
                solvers.get(solver),
                result.word(),
                Comparison.words(run.answers()),
                Comparison.words(row.task().expected()),
                String.format(Locale.ROOT, "%.3f", run.seconds()),
                result == Result.ERROR ? run.complaint() : "");
        text.append(String.join(",", cells.stream().map(Escapes::csv).toList())).append('\n');
      }
    }
    return text.toString();
  }
}
