package org.parikhsmt.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs solvers in processes of their own, and leaves neither processes nor files behind. */
final class Launcher implements AutoCloseable {
  private static final int LONGEST_COMPLAINT = 200;

  private final Path scratch = Files.createTempDirectory("parikh-bench");
  private final Set<Process> running = new HashSet<>();
  private final Thread onInterrupt = new Thread(this::cleanUp);
  private boolean closed;

  Launcher() throws IOException {
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** Writes a script to a file that lasts as long as this launcher. */
  Path file(String script) throws IOException {
    return Files.writeString(Files.createTempFile(scratch, "script", ".smt2"), script);
  }

  Timing run(Contestant solver, Path file, Duration limit)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "run");
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(solver.commandFor(file, folder))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    long start = System.nanoTime();
    Process process = start(builder);
    try {
      process.getOutputStream().close();
      boolean ended = process.waitFor(limit.toNanos(), TimeUnit.NANOSECONDS);
      long nanos = Math.min(System.nanoTime() - start, limit.toNanos());
      kill(process);
      process.waitFor();
      return read(out, err, nanos / 1e9, !ended);
    } finally {
      kill(process);
      delete(folder);
    }
  }

  private synchronized Process start(ProcessBuilder builder)
      throws IOException, InterruptedException {
    if (closed) {
      throw new InterruptedException();
    }
    Process process = builder.start();
    running.add(process);
    return process;
  }

  private synchronized void kill(Process process) {
    if (running.remove(process) && process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** An error may have dropped an assertion, so no answer after one counts. */
  private static Timing read(Path out, Path err, double seconds, boolean timedOut)
      throws IOException {
    List<Status> answers = new ArrayList<>();
    String complaint = "";
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(Files.newInputStream(out), UTF_8))) {
      for (String line; complaint.isEmpty() && (line = lines.readLine()) != null; ) {
        Status.of(line.strip()).ifPresent(answers::add);
        complaint = line.startsWith("(error") ? line : "";
      }
    }
    if (complaint.isEmpty()) {
      try (InputStream in = Files.newInputStream(err)) {
        complaint =
            new String(in.readNBytes(LONGEST_COMPLAINT), UTF_8).lines().findFirst().orElse("");
      }
    }
    int length = Math.min(complaint.length(), LONGEST_COMPLAINT);
    return new Timing(answers, seconds, timedOut, complaint.substring(0, length));
  }

  private synchronized void cleanUp() {
    closed = true;
    List.copyOf(running).forEach(this::kill);
    delete(scratch);
  }

  private synchronized void delete(Path folder) {
    try (Stream<Path> walk = Files.walk(folder)) {
      for (Path path : walk.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      // A temporary file that stays is no reason to lose the measurements.
    }
  }

  @Override
  public void close() {
    cleanUp();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException e) {
      // The runtime is already shutting down.
    }
  }
}
