package org.parikhsmt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs every {@code java} block of the README and the docs. A block is its imports and
 * then the statements of a main method; the {@code text} block that must follow it is what it
 * prints.
 */
class DocExamplesTest {
  private static final Pattern BLOCK =
      Pattern.compile("^```(\\w*)\\n(.*?)^```$", Pattern.MULTILINE | Pattern.DOTALL);

  @TempDir Path folder;

  @TestFactory
  List<DynamicTest> examples() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      docs.filter(page -> page.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages) {
      String text = Files.readString(page);
      Matcher block = BLOCK.matcher(text);
      while (block.find()) {
        if (block.group(1).equals("java")) {
          String place = page + ":" + (text.substring(0, block.start()).lines().count() + 1);
          String code = block.group(2);
          assertTrue(block.find() && block.group(1).equals("text"), place + " shows no output");
          String output = block.group(2);
          String name = "Example" + tests.size();
          tests.add(
              DynamicTest.dynamicTest(place, () -> assertEquals(output, run(name, code), place)));
        }
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  private String run(String name, String code) throws Exception {
    compile(name, code);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream stdout = System.out;
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      loader.loadClass(name).getMethod("run").invoke(null);
    } finally {
      System.setOut(stdout);
    }
    return printed.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }

  private void compile(String name, String code) throws IOException {
    Map<Boolean, String> parts =
        code.lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source = folder.resolve(name + ".java");
    Files.writeString(
        source,
        "%s\npublic class %s { public static void run() throws Exception {\n%s\n}}"
            .formatted(parts.get(true), name, parts.get(false)));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] arguments = {
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-cp",
      System.getProperty("java.class.path"),
      source.toString()
    };
    int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments);
    assertEquals(0, status, errors.toString(UTF_8));
  }
}
