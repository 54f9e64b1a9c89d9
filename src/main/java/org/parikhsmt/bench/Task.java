package org.parikhsmt.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A file to solve.
 *
 * @param name its path below the benchmark folder
 * @param family the first folder of that path, or the benchmark folder's own name
 * @param expected for each of its checks, the {@code :status} that it declares
 */
record Task(Path file, String name, String family, List<Status> expected) {

  /** The .smt2 files in and below a folder, in the order of their names. */
  static List<Task> findIn(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      files =
          walk.filter(p -> p.toString().endsWith(".smt2") && Files.isRegularFile(p))
              .sorted()
              .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    Path own = folder.toAbsolutePath().normalize().getFileName();
    List<Task> tasks = new ArrayList<>();
    for (Path file : files) {
      Path relative = folder.relativize(file);
      String family = String.valueOf(relative.getNameCount() > 1 ? relative.getName(0) : own);
      String name = relative.toString().replace(File.separatorChar, '/');
      tasks.add(new Task(file, name, family, checks(Files.readString(file, ISO_8859_1))));
    }
    return tasks;
  }

  /**
   * Finds the checks without Parikh's parser, so that a file which only a peer can read still
   * counts.
   */
  static List<Status> checks(String script) {
    List<Status> checks = new ArrayList<>();
    Status status = Status.UNKNOWN;
    List<String> words = new ArrayList<>();
    int depth = 0;
    for (int at = 0, end; at < script.length(); at = end) {
      char first = script.charAt(at);
      end = endOfToken(script, at);
      if (first == '(') {
        depth++;
      } else if (first == ')' && depth > 0 && --depth == 0 && !words.isEmpty()) {
        if (words.get(0).equals("exit")) {
          break;
        } else if (words.get(0).startsWith("check-sat")) {
          checks.add(status);
          status = Status.UNKNOWN;
        } else if (words.size() == 3
            && words.subList(0, 2).equals(List.of("set-info", ":status"))) {
          status = Status.of(words.get(2)).orElse(Status.UNKNOWN);
        }
        words.clear();
      } else if (depth == 1 && first > ' ' && first != ';' && first != ')') {
        words.add(script.substring(at, end));
      }
    }
    return checks;
  }

  private static int endOfToken(String script, int at) {
    char first = script.charAt(at);
    if (first == ';' || first == '"' || first == '|') {
      int close = script.indexOf(first == ';' ? '\n' : first, at + 1);
      return close < 0 ? script.length() : close + 1;
    }
    int end = at;
    while (end < script.length()
        && script.charAt(end) > ' '
        && "();\"|".indexOf(script.charAt(end)) < 0) {
      end++;
    }
    return Math.max(end, at + 1);
  }
}
