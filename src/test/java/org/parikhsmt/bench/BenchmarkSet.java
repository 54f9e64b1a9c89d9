package org.parikhsmt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Generates the files in benchmarks/. It needs only the JDK, so {@code java BenchmarkSet.java DIR
 * SEED} runs it. A status comes from the construction or from dynamic programming, never from a
 * solver.
 */
public final class BenchmarkSet {
  private final Random random;
  private final Map<String, String> files = new TreeMap<>();
  private final StringBuilder body = new StringBuilder();

  private BenchmarkSet(long seed) {
    random = new Random(seed);
  }

  public static void main(String[] args) throws IOException {
    if (args.length != 2 || !args[1].matches("-?\\d{1,18}")) {
      System.err.println("usage: java BenchmarkSet.java DIR SEED");
      System.exit(2);
    }
    for (Map.Entry<String, String> file : generate(Long.parseLong(args[1])).entrySet()) {
      Path path = Path.of(args[0], file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
  }

  /** The text of each file, by its path. */
  static Map<String, String> generate(long seed) {
    BenchmarkSet set = new BenchmarkSet(seed);
    for (int size = 0; size < 4; size++) {
      set.coins(4 + 3 * size, size % 2 == 0);
      set.marketSplit(2 + size);
      set.inequalities(10 + 5 * size);
      set.jobShop(4 + size);
      set.pigeons(4 + size);
      set.subsetSum(20 + 10 * size, size % 2 == 0);
    }
    for (int size = 0; size < 4; size++) {
      set.queens(8 + 8 * size);
      set.latinSquare(6 + 3 * size);
      set.knapsack(20 + 10 * size);
      set.makespan(5 + size);
      set.cycles(8 + 8 * size, size % 2 == 0);
      set.dialogue(10 + 10 * size);
    }
    return set.files;
  }

  /** The largest amount that some coins cannot pay, or the amount after it. */
  private void coins(int count, boolean payable) {
    int[] coins = numbers(count, 5_000, 40_000);
    coins[1] = coins[0] + 1;
    BitSet paid = new BitSet();
    paid.set(0);
    int gap = 0;
    for (int amount = 1; amount <= gap + coins[0]; amount++) {
      for (int coin : coins) {
        if (amount >= coin && paid.get(amount - coin)) {
          paid.set(amount);
        }
      }
      gap = paid.get(amount) ? gap : amount;
    }
    declare(count, "(>= # 0)");
    require("(= " + sum(coins) + " " + (payable ? gap + 1 : gap) + ")");
    finish("coins", count, payable ? "sat" : "unsat");
  }

  /** Weights near multiples of 10,000, and a sum at the edge of a gap between their clusters. */
  private void subsetSum(int count, boolean reachable) {
    int[] weights = numbers(count, 1, 20);
    Arrays.setAll(weights, i -> 10_000 * weights[i] + random.nextInt(4_000 / count));
    int total = Arrays.stream(weights).sum();
    BitSet sums = new BitSet();
    sums.set(0);
    for (int weight : weights) {
      for (int s = sums.length() - 1; s >= 0; s = sums.previousSetBit(s - 1)) {
        sums.set(s + weight);
      }
    }
    int edge = sums.previousSetBit(total / 30_000 * 10_000 + 9_000);
    declare(count, "(<= 0 # 1)");
    require("(= " + sum(weights) + " " + (reachable ? edge : edge + 1) + ")");
    finish("subset-sum", count, reachable ? "sat" : "unsat");
  }

  /** Equations over 0/1 variables with a planted solution. */
  private void marketSplit(int rows) {
    int[] point = numbers(10 * (rows - 1), 0, 1);
    declare(point.length, "(<= 0 # 1)");
    for (int j = 0; j < rows; j++) {
      int[] row = numbers(point.length, 0, 99);
      require("(= " + sum(row) + " " + dot(row, point) + ")");
    }
    finish("market-split", rows, "sat");
  }

  /** Twice as many sparse inequalities as free variables, around a planted solution. */
  private void inequalities(int count) {
    int[] point = numbers(count, -50, 50);
    declare(count, "");
    for (int j = 0; j < 2 * count; j++) {
      int[] row = numbers(count, -30, 30);
      Arrays.setAll(row, i -> random.nextInt(count) < 6 ? row[i] : 0);
      row[j / 2] = 1 + random.nextInt(30);
      require("(<= " + sum(row) + " " + numeral(dot(row, point) + random.nextInt(20)) + ")");
    }
    finish("inequalities", count, "sat");
  }

  private void jobShop(int size) {
    shop(size, null);
    finish("job-shop", size, "unknown");
  }

  private void makespan(int size) {
    body.append("(declare-fun end () Int)\n");
    shop(size, "end");
    body.append("(minimize end)\n");
    finish("makespan", size, "sat");
  }

  /**
   * Jobs that each visit every machine. With no end given, it is a quarter above the plain lower
   * bound.
   */
  private void shop(int size, String end) {
    int[] length = numbers(size * size, 1, 30);
    int[] machine = new int[length.length];
    int[] loads = new int[2 * size];
    for (int step = 0; step < machine.length; step++) {
      int other = step - random.nextInt(step % size + 1);
      machine[step] = machine[other];
      machine[other] = step % size;
    }
    for (int step = 0; step < machine.length; step++) {
      loads[machine[step]] += length[step];
      loads[size + step / size] += length[step];
    }
    String deadline =
        end != null ? end : Integer.toString(Arrays.stream(loads).max().orElseThrow() * 5 / 4);
    declare(length.length, "(>= # 0)");
    for (int step = 0; step < length.length; step++) {
      boolean last = step % size == size - 1;
      require(endsBy(step, length, last ? deadline : "x" + (step + 1)));
      for (int other = 0; other < step; other++) {
        if (machine[other] == machine[step]) {
          String first = endsBy(step, length, "x" + other);
          require("(or " + first + " " + endsBy(other, length, "x" + step) + ")");
        }
      }
    }
  }

  /** More distinct numbers than their range holds. */
  private void pigeons(int holes) {
    declare(holes + 1, "(<= 1 # " + holes + ")");
    requireDistinct(holes + 1, i -> "x" + i);
    finish("pigeons", holes, "unsat");
  }

  private void queens(int size) {
    declare(size, "(<= 1 # " + size + ")");
    requireDistinct(size, i -> "x" + i);
    requireDistinct(size, i -> "(+ x" + i + " " + i + ")");
    requireDistinct(size, i -> "(- x" + i + " " + i + ")");
    finish("queens", size, "sat");
  }

  /** A shuffled cyclic square, with two cells in five given. */
  private void latinSquare(int size) {
    int[] rows = shuffled(size);
    int[] columns = shuffled(size);
    declare(size * size, "(<= 1 # " + size + ")");
    for (int line = 0; line < size; line++) {
      int fixed = line;
      requireDistinct(size, i -> "x" + (size * fixed + i));
      requireDistinct(size, i -> "x" + (size * i + fixed));
    }
    for (int cell = 0; cell < size * size; cell++) {
      if (random.nextInt(5) < 2) {
        require(
            "(= x" + cell + " " + (1 + (rows[cell / size] + columns[cell % size]) % size) + ")");
      }
    }
    finish("latin-square", size, "sat");
  }

  /** The most valuable half of some items, whose values are close to their weights. */
  private void knapsack(int count) {
    int[] weights = numbers(count, 100, 1_000);
    int[] values = numbers(count, 90, 110);
    Arrays.setAll(values, i -> values[i] + weights[i]);
    declare(count, "(<= 0 # 1)");
    require("(<= " + sum(weights) + " " + Arrays.stream(weights).sum() / 2 + ")");
    body.append("(maximize ").append(sum(values)).append(")\n");
    finish("knapsack", count, "sat");
  }

  /**
   * An orbit of a function that closes after two numbers of steps. If they are coprime, it is a
   * fixed point.
   */
  private void cycles(int steps, boolean coprime) {
    body.append("(declare-fun f (Int) Int)\n");
    int longer = steps + (coprime ? 1 : 2);
    declare(longer + 1, "");
    for (int i = 0; i < longer; i++) {
      require("(= x" + (i + 1) + " (f x" + i + "))");
    }
    require("(<= x0 x" + steps + " x" + longer + " x0)");
    require("(< x0 x1)");
    finish("functions", steps, coprime ? "unsat" : "sat");
  }

  /** A model checker's questions: can a counter that may stall, and wraps, be at some number? */
  private void dialogue(int steps) {
    declare(steps + 1, "");
    require("(= x0 0)");
    StringBuilder text = new StringBuilder("(set-logic QF_LIA)\n");
    for (int step = 1; step <= steps; step++) {
      String before = "x" + (step - 1);
      require(
          "(or (= # @) (= # (ite (< @ 9) (+ @ 1) 0)))"
              .replace("#", "x" + step)
              .replace("@", before));
      int target = random.nextInt(15);
      body.append("(push 1)\n");
      require("(= x" + step + " " + target + ")");
      text.append(body)
          .append("(set-info :status ")
          .append(target <= Math.min(step, 9) ? "sat" : "unsat")
          .append(")\n(check-sat)\n(pop 1)\n");
      body.setLength(0);
    }
    files.put(name("dialogue", steps), text.toString());
  }

  private void requireDistinct(int count, IntFunction<String> term) {
    require(
        "(distinct " + String.join(" ", IntStream.range(0, count).mapToObj(term).toList()) + ")");
  }

  private int[] shuffled(int count) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  private static String endsBy(int step, int[] length, String time) {
    return "(<= (+ x" + step + " " + length[step] + ") " + time + ")";
  }

  private int[] numbers(int count, int low, int high) {
    int[] numbers = new int[count];
    Arrays.setAll(numbers, i -> low + random.nextInt(high - low + 1));
    return numbers;
  }

  private static int dot(int[] row, int[] point) {
    int sum = 0;
    for (int i = 0; i < row.length; i++) {
      sum += row[i] * point[i];
    }
    return sum;
  }

  private static String sum(int[] row) {
    List<String> terms = new ArrayList<>();
    for (int i = 0; i < row.length; i++) {
      if (row[i] != 0) {
        terms.add("(* " + numeral(row[i]) + " x" + i + ")");
      }
    }
    return terms.size() == 1 ? terms.get(0) : "(+ " + String.join(" ", terms) + ")";
  }

  private static String numeral(int value) {
    return value < 0 ? "(- " + -value + ")" : Integer.toString(value);
  }

  /** Declares variables, each under a bound in which # stands for it. */
  private void declare(int count, String bound) {
    for (int i = 0; i < count; i++) {
      body.append("(declare-fun x").append(i).append(" () Int)\n");
    }
    for (int i = 0; i < count && !bound.isEmpty(); i++) {
      require(bound.replace("#", "x" + i));
    }
  }

  private void require(String formula) {
    body.append("(assert ").append(formula).append(")\n");
  }

  private static String name(String family, int size) {
    return family + "/" + family + (size < 10 ? "-0" : "-") + size + ".smt2";
  }

  private void finish(String family, int size, String status) {
    String logic = body.indexOf("(Int)") < 0 ? "QF_LIA" : "QF_UFLIA";
    files.put(
        name(family, size),
        "(set-logic " + logic + ")\n(set-info :status " + status + ")\n" + body + "(check-sat)\n");
    body.setLength(0);
  }
}
