package org.parikhsmt.smtlib;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Reads generated scripts into terms. An operation is a million bytes, so the score is in MB/s. */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xms192m", "-Xmn96m"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class ReadingBenchmark {
  private static final int MEGABYTES = 4;
  private static final int VARIABLES = 1000;

  /** Many assertions of linear rows, or one assertion of nested lets over Boolean structure. */
  @Param({"rows", "lets"})
  public String shape;

  private byte[] script;

  @Setup
  public void generate() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < VARIABLES; i++) {
      text.append("(declare-fun x_" + i + " () Int)\n");
    }
    boolean rows = shape.equals("rows");
    text.append(rows ? "" : "(assert (let ((?v_0 true))\n");
    int lets = 0;
    while (text.length() + lets < MEGABYTES * 1_000_000) {
      if (rows) {
        text.append("(assert " + row(random, 8) + ")\n");
      } else {
        String old = "?v_" + random.nextInt(lets + 1);
        String body = "(and ?v_" + lets + " (or (not " + old + ") " + row(random, 2) + "))";
        text.append("(let ((?v_" + (lets + 1) + " " + body + "))\n");
        lets++;
      }
    }
    text.append(rows ? "" : "?v_" + lets + ")".repeat(lets + 2));
    script = text.toString().getBytes(UTF_8);
  }

  private static String row(Random random, int length) {
    StringBuilder row = new StringBuilder("(<= (+");
    for (int i = 0; i < length; i++) {
      row.append(" (* " + random.nextInt(100) + " x_" + random.nextInt(VARIABLES) + ")");
    }
    return row + ") (- " + random.nextInt(1000) + "))";
  }

  @Benchmark
  @OperationsPerInvocation(MEGABYTES)
  public Problem read() throws IOException {
    return Problem.read(new ByteArrayInputStream(script));
  }
}
