package org.parikhsmt.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.sosy_lab.java_smt.api.FormulaManager;

/** Runs programs under the agent, each in a runtime that has nothing else of Parikh. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AgentIT {
  private static final String AGENT = "target/parikh-agent.jar";
  private static final String EXAMPLE = "org.sosy_lab.java_smt.example.";
  private static final String PROGRAMS = Path.of("target/test-classes").toAbsolutePath().toString();
  private static final List<String> LIBRARIES =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .filter(
              entry ->
                  entry.endsWith(".jar")
                      && !Path.of(entry)
                          .getFileName()
                          .toString()
                          .matches("(parikh|antlr|asm|z3|jspecify).*"))
          .toList();

  @TempDir Path folder;
  private int status;

  @Test
  void onlyTheNamedSolverIsReplacedAndThatIsSaidOnce() throws Exception {
    String output = run("", "", Application.class.getName());
    assertEquals(
        List.of("SMTINTERPOL true true", "PRINCESS false true", "SMTINTERPOL true true"),
        lines(output, "[A-Z]+ (true|false) .*"));
    assertEquals(1, lines(output, ".*Parikh .* replaces SMTINTERPOL.*").size(), output);
    assertEquals(
        List.of("SMTINTERPOL false true", "PRINCESS true true", "SMTINTERPOL false true"),
        lines(run("=princess", "", Application.class.getName()), "[A-Z]+ (true|false) .*"));
    assertContains(
        "JavaSMT has no solver 'Z4' to replace", run("=Z4", "", Application.class.getName()));
  }

  @Test
  void theApplicationMayHaveItsOwnLoaderAndItsOwnLibraries() throws Exception {
    save("org/antlr/v4/runtime/Parser", emptyClass("org/antlr/v4/runtime/Parser"));
    save("org/objectweb/asm/ClassReader", emptyClass("org/objectweb/asm/ClassReader"));
    List<String> command =
        new ArrayList<>(List.of(Application.class.getName(), folder.toString(), PROGRAMS));
    command.addAll(LIBRARIES);
    assertContains("SMTINTERPOL true true", run("", "", command.toArray(String[]::new)));
  }

  @Test
  void theAgentKeepsNoLoader() throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of("-XX:SoftRefLRUPolicyMSPerMB=0", Redeployment.class.getName(), PROGRAMS));
    command.addAll(LIBRARIES);
    String output = run("", "", command.toArray(String[]::new));
    assertContains("Parikh ", output);
    assertContains("loader kept: false", output);
  }

  @Test
  void theJarShowsOnlyTheAgentAndHoldsNothingOfJavaSmt() throws Exception {
    try (JarFile jar = new JarFile(AGENT)) {
      List<String> classes =
          jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")).toList();
      assertEquals(
          List.of(),
          classes.stream()
              .filter(
                  name ->
                      !name.matches(
                          "org/parikhsmt/agent/.*|META-INF/parikh/org/(parikhsmt|antlr|objectweb)/.*"))
              .toList());
      assertTrue(classes.contains("META-INF/parikh/org/parikhsmt/Solver.class"));
    }
  }

  @Test
  void anUnknownFactoryEndsTheRun() throws Exception {
    save(
        "org/sosy_lab/java_smt/SolverContextFactory",
        emptyClass("org/sosy_lab/java_smt/SolverContextFactory"));
    assertEquals(
        List.of(
            "parikh-agent: this JavaSMT is not supported; the agent knows versions 5 and 6 (its factory has no generateContext(Solvers))"),
        run("", "", Application.class.getName()).lines().toList());
    assertEquals(2, status);
  }

  @Test
  void theNewMethodsOfVersionSixAreKnownAndNoOthers() throws Exception {
    String formula = "(Ljava/lang/Iterable;)Lorg/sosy_lab/java_smt/api/BooleanFormula;";
    extendManager(
        Map.of(
            "parseAll",
            "(Ljava/lang/String;)Ljava/util/List;",
            "makeEqual",
            formula,
            "makeDistinct",
            formula));
    assertContains("SMTINTERPOL true true", run("", "", Application.class.getName()));
    extendManager(Map.of("makeOther", formula));
    assertContains(
        "knows versions 5 and 6 (Parikh lacks FormulaManager.makeOther)",
        run("", "", Application.class.getName()));
  }

  @Test
  void stackTestsPass() throws Exception {
    assertEquals(
        List.of("ran 29", "skipped avoidDualStacksIfNotSupported[SMTINTERPOL]"),
        lines(run("", "", StackRun.class.getName()), "(ran|skipped|failed) .*").stream()
            .sorted()
            .toList());
  }

  @Test
  void queens() throws Exception {
    List<Integer> columns =
        lines(run("", "8\n", EXAMPLE + "NQueens"), "([Q_] ){8}").stream()
            .map(row -> row.indexOf('Q') / 2)
            .toList();
    for (int slope = -1; slope <= 1; slope++) {
      int step = slope;
      assertEquals(
          8, IntStream.range(0, 8).map(row -> columns.get(row) + step * row).distinct().count());
    }
  }

  @Test
  void binoxxo() throws Exception {
    List<String> grid = List.of("XXOO", "OOXX", "XOXO", "OXOX");
    assertEquals(
        Stream.concat(grid.stream(), grid.stream()).toList(),
        lines(run("=Z3", "XX..\nOO..\nX.X.\n....\n\n", EXAMPLE + "Binoxxo"), "[XO]{4}"));
  }

  @Test
  void houdini() throws Exception {
    assertContains("Houdini returned [(> X 1)]", underParikh(run("", "", EXAMPLE + "HoudiniApp")));
  }

  @Test
  void allSat() throws Exception {
    assertEquals(
        List.of(3, 3, 25, 6),
        lines(underParikh(run("", "", EXAMPLE + "AllSatExample")), ".*\\[\\[.*").stream()
            .map(line -> line.split("\\], \\[", -1).length)
            .toList());
  }

  @Test
  void weights() throws Exception {
    assertContains("maximal sum  32 ", run("=Z3", "", EXAMPLE + "OptimizationFormulaWeights"));
  }

  @Test
  void classifierAndPrinter() throws Exception {
    String file =
        Files.writeString(
                folder.resolve("f.smt2"),
                "(declare-fun x () Int)\n(declare-fun f (Int) Int)\n(assert (< (f x) 3))\n")
            .toString();
    assertContains(
        "QF_UFLIA, checked formulas: 1", run("=MATHSAT5", "", EXAMPLE + "FormulaClassifier", file));
    assertContains(
        "(< (f x) 3)",
        run("=MATHSAT5", "", EXAMPLE + "PrettyPrinter", file)
            .replaceAll("\\s+", " ")
            .replace(" )", ")"));
  }

  /** Of an example that tries every solver in turn. */
  private static String underParikh(String output) {
    int start = output.indexOf("in version Parikh");
    return output.substring(start, output.indexOf("Using solver", start));
  }

  private void extendManager(Map<String, String> methods) throws IOException {
    ClassReader reader = new ClassReader(FormulaManager.class.getName());
    ClassWriter writer = new ClassWriter(0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visitEnd() {
            methods.forEach(
                (name, type) ->
                    visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT, name, type, null, null));
          }
        },
        0);
    save(reader.getClassName(), writer.toByteArray());
  }

  private static byte[] emptyClass(String name) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V11, Opcodes.ACC_PUBLIC, name, null, "java/lang/Object", null);
    return writer.toByteArray();
  }

  private void save(String name, byte[] code) throws IOException {
    Path file = folder.resolve(name + ".class");
    Files.createDirectories(file.getParent());
    Files.write(file, code);
  }

  private String run(String argument, String input, String... program) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-ea",
                "-javaagent:" + AGENT + argument,
                "-cp",
                String.join(
                    File.pathSeparator,
                    folder.toString(),
                    PROGRAMS,
                    String.join(File.pathSeparator, LIBRARIES))));
    command.addAll(List.of(program));
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectInput(Files.writeString(folder.resolve("input"), input).toFile())
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    status = process.waitFor();
    return output;
  }

  private static List<String> lines(String output, String pattern) {
    return output.lines().filter(line -> line.matches(pattern)).toList();
  }

  private static void assertContains(String part, String output) {
    assertTrue(output.contains(part), output);
  }
}
