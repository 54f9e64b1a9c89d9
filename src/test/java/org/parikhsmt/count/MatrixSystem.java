package org.parikhsmt.count;

import static org.parikhsmt.count.Scripts.each;
import static org.parikhsmt.count.Scripts.number;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A system that both Parikh and 4ti2 can read.
 *
 * @param rows the constraints
 * @param signs for each variable, 1 if it is natural and 0 if it is free
 */
record MatrixSystem(List<Row> rows, List<Integer> signs) {
  /** The relation is "=", "<" or ">", and allows equality. */
  record Row(List<Long> coefficients, String relation, long side) {}

  /** What 4ti2 finds: minimal solutions, periods, and a basis of the lines. */
  record Answer(
      List<List<BigInteger>> minimal,
      List<List<BigInteger>> periods,
      List<List<BigInteger>> lines) {}

  static MatrixSystem random(
      SplittableRandom random, int rows, int columns, int size, boolean homogeneous) {
    List<Row> list = new ArrayList<>();
    for (int j = 0; j < rows; j++) {
      list.add(
          new Row(
              random.longs(columns, -size, size + 1).boxed().toList(),
              "=",
              homogeneous ? 0 : random.nextInt(-2 * size, 2 * size + 1)));
    }
    return new MatrixSystem(list, Collections.nCopies(columns, 1));
  }

  /** With some equations turned into inequalities, and some variables free. */
  MatrixSystem relaxed(SplittableRandom random) {
    return new MatrixSystem(
        rows.stream()
            .map(
                r ->
                    new Row(
                        r.coefficients(), List.of("=", "<", ">").get(random.nextInt(3)), r.side()))
            .toList(),
        signs.stream().map(sign -> random.nextInt(3) == 0 ? 0 : 1).toList());
  }

  /** Squares whose rows, columns and, if wanted, two diagonals have the sum of the first row. */
  static MatrixSystem magic(int n, boolean diagonals) {
    List<Row> rows = new ArrayList<>();
    for (int line = 1; line < 2 * n + (diagonals ? 2 : 0); line++) {
      long[] row = new long[n * n];
      for (int i = 0; i < n; i++) {
        int diagonal = i * n + (line == 2 * n ? i : n - 1 - i);
        row[line < n ? line * n + i : line < 2 * n ? i * n + line - n : diagonal]++;
        row[i]--;
      }
      rows.add(new Row(Arrays.stream(row).boxed().toList(), "=", 0));
    }
    return new MatrixSystem(rows, Collections.nCopies(n * n, 1));
  }

  String script() {
    List<String> formulas = new ArrayList<>();
    formulas.add(Scripts.all(signs.size(), i -> signs.get(i) == 0 ? "true" : "(>= x" + i + " 0)"));
    for (Row row : rows) {
      String sum =
          each(signs.size(), i -> "(* " + number(row.coefficients().get(i)) + " x" + i + ")");
      String relation = row.relation().equals("=") ? "=" : row.relation() + "=";
      formulas.add("(" + relation + " (+ 0 " + sum + ") " + number(row.side()) + ")");
    }
    return Scripts.script(Scripts.names("x", signs.size()), formulas.toArray(new String[0]));
  }

  /** The values of the rows and of the natural variables, which a line does not change. */
  List<BigInteger> image(List<BigInteger> vector) {
    List<BigInteger> image = new ArrayList<>();
    for (int i = 0; i < signs.size(); i++) {
      image.add(vector.get(i).multiply(BigInteger.valueOf(signs.get(i))));
    }
    for (Row row : rows) {
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i < signs.size(); i++) {
        sum = sum.add(vector.get(i).multiply(BigInteger.valueOf(row.coefficients().get(i))));
      }
      image.add(sum);
    }
    return image;
  }

  Answer zsolve(Path folder) throws IOException, InterruptedException {
    Path project = write(folder);
    Files.writeString(project.resolve("p.rhs"), line(rows.stream().map(Row::side).toList()));
    run(project, "4ti2-zsolve");
    return new Answer(read(project, "zinhom"), read(project, "zhom"), read(project, "zfree"));
  }

  List<List<BigInteger>> hilbert(Path folder) throws IOException, InterruptedException {
    Path project = write(folder);
    run(project, "4ti2-hilbert");
    return read(project, "hil");
  }

  private Path write(Path folder) throws IOException {
    Path project = Files.createTempDirectory(folder, "system");
    StringBuilder matrix = new StringBuilder(rows.size() + " " + signs.size() + "\n");
    rows.forEach(
        r -> matrix.append(each(signs.size(), i -> r.coefficients().get(i).toString()) + "\n"));
    Files.writeString(project.resolve("p.mat"), matrix);
    Files.writeString(project.resolve("p.rel"), line(rows.stream().map(Row::relation).toList()));
    Files.writeString(project.resolve("p.sign"), line(signs));
    return project;
  }

  private static String line(List<?> entries) {
    return "1 "
        + entries.size()
        + "\n"
        + each(entries.size(), i -> entries.get(i).toString())
        + "\n";
  }

  private static void run(Path project, String program) throws IOException, InterruptedException {
    Path log = project.resolve("log");
    Process process =
        new ProcessBuilder(program, "-q", "--precision=64", "p")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (process.waitFor() != 0) {
      throw new IOException(program + " failed: " + Files.readString(log));
    }
  }

  private static List<List<BigInteger>> read(Path project, String suffix) throws IOException {
    Path file = project.resolve("p." + suffix);
    if (suffix.equals("zfree") && !Files.exists(file)) {
      return List.of();
    }
    return Files.readAllLines(file).stream()
        .skip(1)
        .filter(line -> !line.isBlank())
        .map(line -> Arrays.stream(line.trim().split(" +", -1)).map(BigInteger::new).toList())
        .toList();
  }
}
