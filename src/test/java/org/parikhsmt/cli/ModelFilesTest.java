package org.parikhsmt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.parikhsmt.modelfile.ModelFileException;

/** MPS and LP files, from their text to the command's output. */
class ModelFilesTest {
  private static final String FIXED =
      """
      NAME          TWO WORDS
      * A comment
      OBJSENSE
          MAX
      ROWS
       N  PROFIT
       L  WOOD USE
       E  PAIR
       N  SPARE
      COLUMNS
          MARKER    'MARKER'                 'INTORG'
          MY CHAIR  PROFIT             2.5   WOOD USE            3.
          MY CHAIR  PAIR                 1   SPARE                9
          MARKER    'MARKER'                 'INTEND'
          GLUE      PROFIT             1D0   WOOD USE             3
          GLUE      PAIR                -1
      RHS
                    WOOD USE            20   PROFIT              -4
      RANGES
          R         PAIR                 4
      BOUNDS
       LO B         MY CHAIR             0
      ENDATA
      """;

  private static final String LP =
      """
      \\ The same model
      Maximize
       profit: 2.5 chair + glue
         + 4
      Subject To
       wood: 3chair + 2 glue + glue =< 20
       0 <= chair - glue <= 4
      Bounds
       glue < +inf
      General
       chair
      End
      """;

  private static final String BEST = "optimal\nobjective 18.166666666666667\nchair 5\nglue 5/3\n";

  @TempDir Path folder;

  private String run(String name, byte[] bytes, String... flags) throws IOException {
    List<String> args = new ArrayList<>(List.of(flags));
    args.add(Files.write(folder.resolve(name), bytes).toString());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(out, true, UTF_8);
    try {
      assertEquals(
          0,
          ScriptCommand.run(args.toArray(String[]::new), InputStream.nullInputStream(), out, err));
    } catch (UsageException | IOException | ModelFileException e) {
      Failures.report(e, err);
    }
    return out.toString(UTF_8);
  }

  private String run(String name, String text, String... flags) throws IOException {
    return run(name, text.getBytes(UTF_8), flags);
  }

  private static String mps(String bounds) {
    return "NAME\nROWS\nN c\nG r\nCOLUMNS\nx c -1 r 1\nRHS\nRHS r -7\nBOUNDS\n"
        + bounds
        + "\nENDATA\n";
  }

  @Test
  void allThreeFormatsGiveTheExactOptimum() throws IOException {
    assertEquals(BEST, run("m.lp", LP));
    assertEquals(BEST, run("m.MPS", FIXED).replace("MY CHAIR", "chair").replace("GLUE", "glue"));
    String free =
        FIXED
            .replace("MY CHAIR", "chair")
            .replace("GLUE", "glue")
            .replace("WOOD USE", "wood")
            .replaceAll(" +", "\t");
    assertEquals(BEST, run("m.mps", free.replace("OBJSENSE\n", "OBJNAME PROFIT\nOBJSENSE")));
  }

  @Test
  void encodingsAndCompressionChangeNothing() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(LP.getBytes(UTF_8));
    }
    assertEquals(BEST, run("m.lp.gz", zipped.toByteArray()));
    assertEquals(BEST, run("m.lp", "\uFEFF" + LP.replace("\n", "\r\n") + "\u001A"));
    assertEquals(BEST, run("m.lp", LP.getBytes(StandardCharsets.UTF_16)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UP b x 2.5 | x 2.5",
        "UI b x 2.5 | x 2",
        "FX x -3 | x -3",
        "BV b x | x 1",
        "BV x 1 | x 1",
        "UP b x 1e30 | unbounded",
        "FR b x | unbounded",
        "PL x | unbounded",
        "UP b x 4~MI b x | x 4",
        "LO b x 0~UP b x -2 | infeasible",
        "LI b x -9~UP b x -1.5 | x -2",
        "UP b x -2 | as in CPLEX",
        "UP b x 1~UP other x 0 | 'other' is ignored",
        "LO b x -6~SC b x -2 | x 0",
        "UP b y 1 | line 10: there is no column 'y'",
        "XX b x 1 | no type of bound",
        "UP b x 1,5 | '1,5' is not a number",
        "UP b x 1e-9999 | decimal places",
        "LO b x Inf | at least infinity",
        "UP x | and a number",
        "QUADOBJ | quadratic",
        "SOS | special ordered sets",
        "INDICATORS | INDICATORS sections",
        "RHS~RHS r 1 | second value",
        "COLUMNS~x c 2 | second entry",
        "COLUMNS~y rr 2 | there is no row 'rr'",
        "ROWS~L r | declared twice",
        "ROWS~COLUMS | is no section",
        "OBJSENSE UP | MIN or MAX",
        "COLUMNS~m 'MARKER' 'SOSORG' | special ordered sets",
        "UP b x 9~RANGES~r r -3~BOUNDS~MI b x | x -4",
      })
  void mpsConventionsAndFaults(String bounds, String expected) throws IOException {
    String said = run("m.mps", mps(bounds.replace('~', '\n')));
    assertTrue(said.contains(expected), said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "c: x >= -5~Bounds~x free | x -5",
        "c: x >= -5~Bounds~x <= -2 | infeasible",
        "c: - -x + 2 => 3 | x 1",
        "Bounds~-3 <= x~4 >= x | x -3",
        "Bounds~x = 7~x >= 6 | x 6",
        "c: 2 x >= 1~Binary~x | x 1",
        "x >= 1~Bounds~3 <= x <= 9~Semi-continuous~x | x 3",
        "0 >= 1 | infeasible",
        "end: x >= 2 | x 2",
        "Bounds~x >= -1e20 | unbounded",
        "Generals~z | 'z' is in no constraint",
        "c: x >= y | line 4: expected a number",
        "c: x >= 1 + y | right side is one number",
        "c: x y >= 1 | expected <=, >= or =",
        "c: 1,5 x >= 1 | cannot start with ','",
        "c: [ x ^ 2 ] <= 1 | quadratic",
        "c: y = 1 -> x >= 1 | indicator",
        "SOS~s1: S1:: x:1 | special ordered sets",
        "Maximize~x | further objectives",
      })
  void lpConventionsAndFaults(String body, String expected) throws IOException {
    String said = run("m.lp", "min\nx\nst\n" + body.replace('~', '\n') + "\nend\n");
    assertTrue(said.contains(expected), said);
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    assertEquals(
        "parikh: line 11: the file ends without End, so it may have been cut short\n",
        run("m.lp", LP.replace("End\n", "")));
    assertTrue(
        run("m.mps", FIXED.replace("ENDATA\n", ""), "--format", "json")
            .startsWith("{\"error\": \"line 22: the file ends without ENDATA"));
    assertTrue(run("m.lp", "(check-sat)").contains("line 1: expected Minimize or Maximize"));
    assertTrue(run("m.lp", LP, "--proof", "p").contains("--proof needs an SMT-LIB script"));
  }

  @Test
  void jsonHasNumbersAndExactFractions() throws IOException {
    assertEquals(
        """
        {"verdict": "optimal", "objectives": [{"name": "profit", "sense": "maximize", "value": 18.166666666666667, \
        "bound": 18.166666666666667, "gap": 0.0, "unbounded": false, "attained": true, \
        "exact": {"value": "109/6", "bound": "109/6"}}], "values": {"chair": 5, "glue": 1.6666666666666667}, \
        "exact": {"glue": "5/3"}}
        """,
        run("m.lp", LP, "--format", "json"));
  }

  @Test
  void whyNamesTheRowsAndBoundsInConflict() throws IOException {
    String model = LP.replace("Bounds", " need: chair >= 7\nBounds");
    assertEquals(
        "infeasible\nbound glue >= 0\nrow wood\nrow need\n",
        run("m.lp", model.replace("<= 4", "<= 40"), "--why"));
    assertTrue(run("m.lp", model, "--why", "--format=json").contains("\"row need\"]"));
  }

  @Test
  void aStartAndAGapEndTheSearchEarly() throws IOException {
    String model = "min\nx + y\nst\n31 x + 37 y >= 1000\nbounds\nx >= 20\ngeneral\nx y\nend";
    Path start =
        Files.writeString(
            folder.resolve("start"), "optimal\nobjective 40\nx 39.9999999\ny 0/1\nz 1\n");
    String said =
        run("m.lp", model, "--start", start.toString(), "--gap", "60%", "--progress", "--stats");
    assertTrue(
        said.startsWith("parikh: the starting solution names 'z', which is no variable\n"), said);
    assertTrue(said.contains(" s  best 40  bound 20  gap 50.00%\n"), said);
    assertTrue(
        said.endsWith(
            "parikh: gap limit: best 40  bound 20  gap 50.00%\nfeasible\nobjective 40.00000000\nx 40\ny 0\n"),
        said);
    assertTrue(
        run("m.lp", model, "--start", Files.writeString(start, "x one").toString())
            .contains("line 1: expected a name, and then"));
  }
}
