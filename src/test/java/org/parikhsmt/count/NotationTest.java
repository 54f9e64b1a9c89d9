package org.parikhsmt.count;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.parikhsmt.count.Scripts.vector;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.parikhsmt.count.Notation.Format;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Sort;

class NotationTest {
  private final Exprs exprs = new Exprs();

  private String written(Format format, boolean generator) {
    Notation notation =
        new Notation(
            format,
            List.of(
                exprs.variable("a, \"b\"", Sort.INT),
                exprs.variable("=1+1", Sort.INT),
                exprs.variable("p\t", Sort.BOOL)));
    List<BigInteger> values = vector(Long.MIN_VALUE, 7, 1);
    StringBuilder out = new StringBuilder();
    notation.header(generator, out);
    if (generator) {
      notation.generator("minimal", values, out);
    } else {
      notation.solution(values, out);
    }
    return out.toString();
  }

  @Test
  void smt2() {
    String pairs = "((|a, \"b\"| (- 9223372036854775808)) (=1+1 7) (|p\t| true))";
    assertEquals(pairs + "\n", written(Format.SMT2, false));
    assertEquals("(minimal " + pairs + ")\n", written(Format.SMT2, true));
  }

  @Test
  void csvKeepsNamesAsText() {
    String names = "\"a, \"\"b\"\"\",|=1+1|,\"p\t\"\n";
    String values = "-9223372036854775808,7,true\n";
    assertEquals(names + values, written(Format.CSV, false));
    assertEquals("kind," + names + "minimal," + values, written(Format.CSV, true));
  }

  @Test
  void json() {
    String object = "{\"a, \\\"b\\\"\":-9223372036854775808,\"=1+1\":7,\"p\\u0009\":true}";
    assertEquals(object + "\n", written(Format.JSON, false));
    assertEquals("{\"minimal\":" + object + "}\n", written(Format.JSON, true));
  }
}
