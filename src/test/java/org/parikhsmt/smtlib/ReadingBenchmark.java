package org.parikhsmt.smtlib;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.parikhsmt.problem.Problem;
import org.parikhsmt.smtlib.interpret.ScriptReader;

/** Reads scripts into terms. The ":bytes" rows are bytes per second. */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xms192m", "-Xmn96m"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class ReadingBenchmark {
  private static final int MEGABYTES = 4;
  private static final int VARIABLES = 1000;

  /** Many assertions of linear rows, one assertion of nested lets, or the name of a file. */
  @Param({"rows", "lets"})
  public String shape;

  private byte[] script;

  @Setup
  public void load() throws IOException {
    boolean generated = shape.equals("rows") || shape.equals("lets");
    script = generated ? generate() : Files.readAllBytes(Path.of(shape));
  }

  private byte[] generate() {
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
    return text.toString().getBytes(UTF_8);
  }

  private static String row(Random random, int length) {
    StringBuilder row = new StringBuilder("(<= (+");
    for (int i = 0; i < length; i++) {
      row.append(" (* " + random.nextInt(100) + " x_" + random.nextInt(VARIABLES) + ")");
    }
    return row + ") (- " + random.nextInt(1000) + "))";
  }

  /** Reported per second. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Volume {
    public long bytes;
  }

  @Benchmark
  public Problem read(Volume volume) throws IOException {
    volume.bytes += script.length;
    return ScriptReader.read(new ByteArrayInputStream(script));
  }
}
