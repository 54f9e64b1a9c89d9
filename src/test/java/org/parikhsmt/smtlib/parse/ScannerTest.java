package org.parikhsmt.smtlib.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.LL1Analyzer;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.junit.jupiter.api.Test;
import org.parikhsmt.smtlib.Scripts;
import org.parikhsmt.smtlib.lex.Scanner;
import org.parikhsmt.smtlib.lex.SmtLibLexer;

class ScannerTest {
  private static final String[] PIECES =
      ("(,),|,\",\"\",;,:,#,#x,#b,0,1,29,.,a,F,x,-,!,_,as,let,push,check-sat,-assuming,\\,',{,é,𝑥,"
              + " , ,\n,\r,\t,\f,\0,\u001A,\u00A0,\u2003,\u200C,\u3000,\uFEFF")
          .split(",", -1);

  @Test
  void agreesWithTheGrammarsLexerOnRandomText() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(10), 0, PIECES.length).forEach(p -> text.append(PIECES[p]));
      assertSameTokens(text.toString());
    }
  }

  @Test
  void agreesWithTheGrammarsLexerOnEveryCharacter() {
    for (char c = 0; c < Character.MAX_VALUE; c++) {
      if (!Character.isSurrogate(c)) {
        assertSameTokens("a" + c + "1");
      }
    }
  }

  @Test
  void agreesWithTheGrammarsLexerOnTheScripts() throws IOException {
    for (Path script : Scripts.files()) {
      assertSameTokens(Files.readString(script));
    }
    assertSameTokens(String.join(" ", Usage.commands()));
  }

  @Test
  void oneTokenSettlesEveryDecisionOfTheGrammar() {
    for (DecisionState decision : SmtLibParser._ATN.decisionToState) {
      String rule = SmtLibParser.ruleNames[decision.ruleIndex];
      IntervalSet seen = new IntervalSet();
      for (IntervalSet first : new LL1Analyzer(SmtLibParser._ATN).getDecisionLookahead(decision)) {
        assertNotNull(first, rule);
        assertTrue(seen.and(first).isNil(), rule);
        seen.addAll(first);
      }
    }
  }

  private static void assertSameTokens(String text) {
    List<String> expected = new ArrayList<>();
    for (Token token : new SmtLibLexer(CharStreams.fromString(text)).getAllTokens()) {
      expected.add(token.getType() + " " + token.getText());
    }
    byte[] bytes = text.getBytes(UTF_8);
    Scanner scanner = ReservedWords.scanner(bytes, 0, bytes.length);
    List<String> actual = new ArrayList<>();
    for (Token t = scanner.nextToken(); t.getType() != Token.EOF; t = scanner.nextToken()) {
      int length = t.getStopIndex() + 1 - t.getStartIndex();
      actual.add(t.getType() + " " + new String(bytes, t.getStartIndex(), length, UTF_8));
    }
    assertEquals(expected, actual, text);
  }
}
